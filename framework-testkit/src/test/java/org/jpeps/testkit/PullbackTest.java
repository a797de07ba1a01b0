package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Every rule of the tape, against finite differences. */
class PullbackTest {
  private final Components components = Components.of("");
  private final TensorAlgebra algebra = components.algebra();

  /** The slope of Re ⟨w, f(x)⟩ along a random direction, with only some of the x as variables. */
  private void assertDerivative(
      RandomGenerator random,
      List<Tensor> point,
      int varied,
      Function<List<Tensor>, Tensor> function) {
    List<Integer> chosen =
        IntStream.range(0, point.size()).filter(i -> (varied >> i & 1) != 0).boxed().toList();
    List<Tensor> variables = point.stream().map(Tensor::variable).toList();
    Tensor result = function.apply(variables);
    Tensor weights = Tensor.random(random, true, result.shape());
    List<Tensor> cotangents =
        new Pullback(
                List.of(result),
                chosen.stream().map(variables::get).toList(),
                components.get(Workers.class))
            .apply(List.of(weights));
    List<Tensor> ahead = new ArrayList<>(point);
    List<Tensor> behind = new ArrayList<>(point);
    double slope = 0;
    for (int i : chosen) {
      Tensor direction = Tensor.random(random, point.get(i).isComplex(), point.get(i).shape());
      assertThat(cotangents.get(chosen.indexOf(i)).isComplex()).isEqualTo(direction.isComplex());
      slope += cotangents.get(chosen.indexOf(i)).inner(direction).re();
      ahead.set(i, point.get(i).plusMultiple(1e-6, direction));
      behind.set(i, point.get(i).plusMultiple(-1e-6, direction));
    }
    double difference =
        weights.inner(function.apply(ahead).minus(function.apply(behind))).re() / 2e-6;
    assertThat(slope).isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
  }

  @Property(seed = "12", tries = 40)
  void aContractionIsDifferentiatedByAnyOfItsOperands(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<String> inputs = List.of("ilLa", "ab", "buUo", "suldr", "sULDR");
    Map<Integer, Integer> sizes = new HashMap<>();
    List<Tensor> operands =
        inputs.stream()
            .map(
                letters ->
                    Tensor.random(
                        random,
                        random.nextBoolean(),
                        letters
                            .chars()
                            .map(
                                letter ->
                                    sizes.computeIfAbsent(letter, any -> random.nextInt(1, 4)))
                            .toArray()))
            .toList();
    assertDerivative(
        random,
        operands,
        random.nextInt(1, 32),
        x ->
            algebra.contract(
                String.join(",", inputs) + " -> (Ddi)(or)R", x.toArray(Tensor[]::new)));
  }

  @Property(seed = "12", tries = 20)
  void soAreTheOperationsOnElements(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor factors = Tensor.random(random, false, 3, 3);
    List<Tensor> point =
        List.of(
            Tensor.random(random, complex, 2, 3, 4),
            Tensor.random(random, random.nextBoolean(), 3, 2));
    assertDerivative(
        random,
        point,
        3,
        x -> {
          Tensor turned =
              x.get(0)
                  .permute(1, 2, 0)
                  .slice(1, 1, 2)
                  .reshape(3, 2)
                  .conj()
                  .times(new Complex(0.3, -1));
          Tensor joined =
              turned
                  .minus(x.get(1))
                  .concat(1, x.get(1).realPart().slice(1, 0, 1))
                  .scaled(1, Spectrum.of(1, 2, -3));
          Tensor square =
              joined.entrywise(factors).plusMultiple(0.5, joined.adjoint()).normalized();
          return square.plus(Tensor.identity(3)).overTrace().padded(0, 4);
        });
  }

  @Example
  void aScratchMayCloseBeforeTheTapeIsRead() {
    RandomGenerator random = new SplittableRandom(1);
    Tensor fixed = Tensor.random(random, false, 3, 3);
    assertDerivative(
        random,
        List.of(Tensor.random(random, false, 3, 2)),
        1,
        x -> {
          try (Scratch scratch = algebra.scratch()) {
            return scratch
                .contract("ab, bc -> ca", scratch.contract("ab, bc -> ac", fixed, fixed), x.get(0))
                .times(2);
          }
        });
  }

  @Example
  void whatHasNoDerivativeRefusesAVariable() {
    Tensor variable = Tensor.identity(2).variable();
    assertThatThrownBy(() -> algebra.svd(variable)).hasMessageContaining("has no derivative");
    assertThatThrownBy(() -> variable.kron(variable)).hasMessageContaining("has no derivative");
  }
}
