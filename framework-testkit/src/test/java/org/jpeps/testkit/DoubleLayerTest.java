package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Contractions that share a pass between the two signs of ket and bra, against plain ones. */
class DoubleLayerTest {
  private static final String ABSORPTION = "xauU, alLb, bdDy, suldr, sULDR -> xrRy";

  private final Components components = Components.of("");
  private final TensorAlgebra algebra = components.algebra();

  /** Three edges in a chain, with random signs on its four links, and a ket with its bra. */
  private static List<Tensor> operands(RandomGenerator random, int chi, int d) {
    List<Spectrum> links =
        IntStream.range(0, 4)
            .mapToObj(
                link ->
                    Spectrum.of(
                        IntStream.range(0, chi + link)
                            .mapToDouble(
                                value ->
                                    value > 1 ? (random.nextBoolean() ? 1 : -1) : 1 - 2 * value)
                            .toArray()))
            .toList();
    List<Tensor> edges =
        IntStream.range(0, 3)
            .mapToObj(
                at ->
                    new KetBraSigns(links.get(at), links.get(at + 1))
                        .partOf(
                            Tensor.random(random, false, chi + at, d + at, d + at, chi + at + 1)))
            .toList();
    Tensor ket = Tensor.random(random, false, 2, d, d + 1, d + 2, d + 1);
    return List.of(edges.get(0).permute(0, 3, 1, 2), edges.get(1), edges.get(2), ket, ket);
  }

  private long operations(Runnable work) {
    long before = algebra.flops();
    work.run();
    return algebra.flops() - before;
  }

  @Property(seed = "3", tries = 20)
  void theResultIsThePlainOne(@ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int chi) {
    Tensor[] operands = operands(new SplittableRandom(seed), chi, 2).toArray(Tensor[]::new);
    Tensor expected = algebra.contract(ABSORPTION, operands);
    Contract.assertClose(
        algebra.contractLayers(ABSORPTION, operands), expected, 1e-12 * expected.norm());
  }

  @Property(seed = "3", tries = 10)
  void soItIsWhereAnEdgeHasNoSignsOrIsComplex(
      @ForAll long seed, @ForAll boolean complex, @ForAll @IntRange(max = 2) int spoilt) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor[] operands = operands(random, 8, 2).toArray(Tensor[]::new);
    operands[spoilt] =
        operands[spoilt].plusMultiple(
            1e-6, Tensor.random(random, complex, operands[spoilt].shape()));
    Tensor expected = algebra.contract(ABSORPTION, operands);
    Contract.assertClose(
        algebra.contractLayers(ABSORPTION, operands), expected, 1e-12 * expected.norm());
  }

  @Example
  void itTakesFewerOperations() {
    Tensor[] operands = operands(new SplittableRandom(1), 40, 3).toArray(Tensor[]::new);
    assertThat(operations(() -> algebra.contractLayers(ABSORPTION, operands)))
        .isLessThan(operations(() -> algebra.contract(ABSORPTION, operands)) * 2 / 3);
  }

  @Property(seed = "3", tries = 10)
  void theDerivativeByTheKetIsThePlainOne(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Tensor> given = operands(random, 8, 2);
    Tensor ket = given.get(3).variable();
    Tensor[] operands = {given.get(0), given.get(1), given.get(2), ket, ket};
    Tensor plain = algebra.contract(ABSORPTION, operands);
    Tensor weights = Tensor.random(random, false, plain.shape());
    UnaryOperator<Tensor> derivative =
        result ->
            new Pullback(List.of(result), List.of(ket), components.get(Workers.class))
                .apply(List.of(weights))
                .get(0);
    Tensor expected = derivative.apply(plain);
    Contract.assertClose(
        derivative.apply(algebra.contractLayers(ABSORPTION, operands)),
        expected,
        1e-11 * expected.norm());
  }
}
