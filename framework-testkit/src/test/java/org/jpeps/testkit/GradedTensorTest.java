package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.Workers;
import org.jpeps.api.model.Fermions;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Tensors of fermions, against the rules of anticommuting numbers. */
class GradedTensorTest {
  private static final String SEED = "15";
  private final Components components = Components.of("");
  private final TensorAlgebra algebra = components.algebra();

  @Provide
  Arbitrary<Generators.Network> networks() {
    return FermionGenerators.networks();
  }

  @Provide
  Arbitrary<Ipeps> states() {
    return FermionGenerators.states();
  }

  @Provide
  Arbitrary<Tensor> matrices() {
    return FermionGenerators.matrices();
  }

  /** The coefficients as they stand, also of a matrix. */
  private static Tensor coefficients(Tensor tensor) {
    return tensor
        .fused(
            IntStream.range(0, tensor.rank() + 3)
                .map(axis -> axis < tensor.rank() ? 1 : 0)
                .toArray())
        .dense()
        .reshape(tensor.shape());
  }

  /**
   * Sorts the odd lines as written: first each summed pair, the one that points in leading, then
   * the result's.
   */
  private static int sign(Generators.Network network, int[] values) {
    List<Integer> places = new ArrayList<>();
    for (int operand = 0; operand < network.inputs().size(); operand++) {
      String letters = network.inputs().get(operand);
      for (int axis = 0; axis < letters.length(); axis++) {
        char letter = letters.charAt(axis);
        Leg.Lines lines = network.operands().get(operand).leg(axis).lines().get(values[letter]);
        if (lines.in() + lines.out() == 1) {
          int open = network.output().indexOf(letter);
          places.add(open < 0 ? 2 * letter + lines.out() : 1000 + open);
        }
      }
    }
    long exchanges =
        IntStream.range(0, places.size())
            .mapToLong(
                i ->
                    places.subList(0, i).stream()
                        .filter(earlier -> earlier > places.get(i))
                        .count())
            .sum();
    return exchanges % 2 == 0 ? 1 : -1;
  }

  private Tensor contract(Generators.Network network, List<Tensor> operands) {
    return algebra.contract(network.diagram(), operands.toArray(Tensor[]::new));
  }

  @Property(seed = SEED, tries = 80)
  void aContractionHasTheSignOfSortingItsLines(@ForAll("networks") Generators.Network network) {
    Tensor expected =
        NestedLoops.contract(
            new Generators.Network(
                network.inputs(),
                network.output(),
                network.operands().stream().map(GradedTensorTest::coefficients).toList()),
            values -> sign(network, values));

    Contract.assertClose(
        coefficients(contract(network, network.operands())),
        expected,
        1e-11 * (1 + expected.norm()));
  }

  @Property(seed = SEED, tries = 100)
  void conjugatingAndFusingCommuteWithIt(@ForAll("networks") Generators.Network network) {
    Tensor result = contract(network, network.operands());

    Contract.assertClose(
        contract(network, Lists.transform(network.operands(), Tensor::conj)).fused(result.rank()),
        result.fused(result.rank()).conj(),
        1e-11 * (1 + result.norm()));
  }

  @Property(seed = SEED, tries = 100)
  void itsGradientIsItsAdjoint(@ForAll("networks") Generators.Network network, @ForAll long seed) {
    List<Tensor> variables = network.operands().stream().map(Tensor::variable).toList();
    Tensor result = contract(network, variables).conj();
    Tensor weights = Blocks.randomLike(new SplittableRandom(seed), true, result);
    List<Tensor> gradients =
        new Pullback(List.of(result), variables, components.get(Workers.class))
            .apply(List.of(weights));

    // The result is linear in each operand.
    Streams.forEachPair(
        gradients.stream(),
        variables.stream(),
        (gradient, operand) ->
            assertThat(gradient.inner(operand).re())
                .isCloseTo(weights.inner(result).re(), within(1e-10 * (1 + result.norm()))));
  }

  @Property(seed = SEED, tries = 200)
  void aMatrixActsAsItsDenseForm(@ForAll("matrices") Tensor given, @ForAll boolean transposed) {
    Tensor matrix = transposed ? given.transpose() : given;
    Tensor dense = matrix.dense();
    Tensor square = algebra.multiply(matrix, matrix.adjoint());
    Tensor shifted = square.plus(Tensor.identity(square.dimension(0)));
    Svd svd = algebra.svd(matrix);
    Qr qr = algebra.qr(matrix);

    Contract.assertClose(square.dense(), algebra.multiply(dense, dense.adjoint()), 1e-12);
    Contract.assertClose(algebra.multiply(svd.leftHalf(), svd.rightHalf()), matrix, 1e-12);
    Contract.assertClose(algebra.multiply(qr.q(), qr.r()), matrix, 1e-12);
    Contract.assertClose(
        algebra.contract("ai, aj -> ij", Bras.ofMatrix(qr.q()), qr.q()).dense(),
        Tensor.identity(qr.q().dimension(1)),
        1e-12);
    Contract.assertClose(
        algebra.exp(square, Complex.I).dense(), algebra.exp(square.dense(), Complex.I), 1e-11);
    Contract.assertClose(
        algebra.solve(shifted, matrix).dense(), algebra.solve(shifted.dense(), dense), 1e-11);
    Contract.assertClose(
        Bras.density(algebra.contract("ia, ja -> ij", matrix, Bras.closing(matrix, 1))),
        square,
        1e-12);
    assertThat(algebra.contract("ij, ij ->", square, Bras.tracing(square.leg(0))).get().re())
        .isCloseTo(Math.pow(matrix.norm(), 2), within(1e-11));
  }

  @Property(seed = SEED, tries = 10)
  void fourQuarterTurnsChangeNoBit(@ForAll("states") Ipeps state) {
    Tensor turned = state.tensor(0);
    for (int turn = 0; turn < 4; turn++) {
      turned = Direction.SOUTH.orient(turned);
    }

    assertThat(turned.minus(state.tensor(0)).norm()).isZero();
  }

  @Example
  void whatWouldLoseASignIsRefused() {
    Leg site = Fermions.SPINLESS.space().leg();
    Leg odd = Leg.of(site.charges().subList(1, 2));
    Tensor tensor = Blocks.zeros(List.of(site, odd, site), Charge.NONE);

    assertThatThrownBy(() -> tensor.reshape(2, 2)).hasMessageContaining("Use fused and split");
    assertThatThrownBy(() -> algebra.transform(tensor, 0, Fermions.SPINLESS.space().operator("c")))
        .hasMessageContaining("odd in the fermions");
    assertThatThrownBy(
            () -> algebra.contract("ab, ac -> bc", Blocks.identity(site), Blocks.identity(site)))
        .hasMessageContainingAll("index a", "arrows");
  }
}
