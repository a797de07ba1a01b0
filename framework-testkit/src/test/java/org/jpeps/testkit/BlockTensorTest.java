package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Every operation on tensors with charges, against its dense form. */
class BlockTensorTest {
  private static final String SEED = "14";
  private final Components components = Components.of("");
  private final TensorAlgebra algebra = components.algebra();

  @Provide
  Arbitrary<Generators.Network> networks() {
    return BlockGenerators.networks();
  }

  @Provide
  Arbitrary<Tensor> tensors() {
    return BlockGenerators.tensors(4, 5);
  }

  @Provide
  Arbitrary<Tensor> matrices() {
    return BlockGenerators.tensors(2, 14);
  }

  private static void assertSame(Tensor blocks, Tensor dense) {
    assertThat(blocks.hasCharges()).isTrue();
    Contract.assertClose(blocks.dense(), dense, 1e-11 * (1 + dense.norm()));
  }

  @Property(seed = SEED, tries = 400)
  void aContractionEqualsNestedLoops(@ForAll("networks") Generators.Network network) {
    assertSame(
        algebra.contract(network.diagram(), network.operands().toArray(Tensor[]::new)),
        NestedLoops.contract(network));
  }

  @Property(seed = SEED, tries = 3)
  void soDoesOneThatIsMadeInSlices(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Integer> moduli = BlockGenerators.moduli(random);
    Leg chi = BlockGenerators.leg(random, moduli, 45);
    Leg link = BlockGenerators.leg(random, moduli, 6);
    Tensor edge =
        BlockGenerators.tensor(random, moduli, List.of(chi, link.dual(), link, chi.dual()));
    Tensor ket =
        BlockGenerators.tensor(
            random,
            moduli,
            List.of(BlockGenerators.leg(random, moduli, 2), link, link, link.dual(), link.dual()));
    String corner = "ilLa, auUo, suldr, sULDR -> (idD)(Rro)";

    assertSame(
        algebra.contract(corner, edge, edge, ket, ket.conj()),
        algebra.contract(corner, edge.dense(), edge.dense(), ket.dense(), ket.dense().conj()));
  }

  @Property(seed = SEED, tries = 200)
  void operationsOnEntriesAgree(@ForAll("tensors") Tensor tensor, @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int axis = random.nextInt(4);
    int size = tensor.dimension(axis);
    int from = random.nextInt(size);
    int[] order = random.ints(0, 4).distinct().limit(4).toArray();
    Spectrum weights = Spectrum.of(random.doubles(size).toArray());
    Tensor other = Blocks.randomLike(random, random.nextBoolean(), tensor);
    List<BinaryOperator<Tensor>> operations =
        List.of(
            (x, y) -> x.permute(order).conj(),
            (x, y) ->
                x.reshape(-1, x.dimension(3)).adjoint().reshape(x.dimension(3), x.dimension(0), -1),
            (x, y) -> x.slice(axis, from, size).concat(axis, y),
            (x, y) -> x.padded(axis, size + 2).realPart(),
            (x, y) -> x.scaled(axis, weights).plusMultiple(0.3, y).times(new Complex(1, 2)),
            (x, y) -> x.entrywise(y.realPart()),
            (x, y) -> x.reshape(x.dimension(0), -1).kron(y.reshape(-1, y.dimension(3))));

    operations.forEach(
        operation ->
            assertSame(
                operation.apply(tensor, other), operation.apply(tensor.dense(), other.dense())));
    assertThat(tensor.inner(other).minus(tensor.dense().inner(other.dense())).abs())
        .isLessThan(1e-12);
    if (tensor.norm() > 0) {
      assertSame(
          Blocks.ofEntries(Blocks.entries(tensor), tensor.legs(), tensor.charge()), tensor.dense());
    }
  }

  @Property(seed = SEED, tries = 200)
  void decompositionsRebuildTheMatrixFromIsometries(@ForAll("matrices") Tensor matrix) {
    Svd svd = algebra.svd(matrix);
    Qr qr = algebra.qr(matrix);

    assertSame(algebra.multiply(svd.leftHalf(), svd.rightHalf()), matrix.dense());
    assertSame(algebra.multiply(qr.q(), qr.r()), matrix.dense());
    for (Tensor columns : List.of(svd.u(), svd.vh().adjoint(), qr.q())) {
      assertSame(
          algebra.multiply(columns.adjoint(), columns), Tensor.identity(columns.dimension(1)));
    }
    assertThat(svd.values().toArray())
        .containsExactly(
            algebra.svd(matrix.dense()).values().slice(0, svd.values().size()).toArray(),
            within(1e-12));
    assertSame(algebra.pseudoInverse(matrix, 1e-9), algebra.pseudoInverse(matrix.dense(), 1e-9));
  }

  @Property(seed = SEED, tries = 100)
  void functionsOfAHermitianMatrixAgree(@ForAll("matrices") Tensor matrix) {
    Tensor square =
        algebra.multiply(matrix, matrix.adjoint()).plus(Tensor.identity(matrix.dimension(0)));

    assertThat(algebra.eighValues(square).toArray())
        .containsExactly(algebra.eighValues(square.dense()).toArray(), within(1e-11));
    assertSame(
        algebra.exp(square, new Complex(-0.1, 1)),
        algebra.exp(square.dense(), new Complex(-0.1, 1)));
    assertSame(algebra.solve(square, matrix), algebra.solve(square.dense(), matrix.dense()));
  }

  @Property(seed = SEED, tries = 100)
  void aGradientIsTheAllowedPartOfTheDenseOne(
      @ForAll("networks") Generators.Network network, @ForAll long seed) {
    Tensor result = algebra.contract(network.diagram(), network.operands().toArray(Tensor[]::new));
    Tensor weights = Blocks.randomLike(new SplittableRandom(seed), true, result);
    List<Tensor> blocks = gradient(network.diagram(), network.operands(), weights);
    List<Tensor> dense =
        gradient(
            network.diagram(), Lists.transform(network.operands(), Tensor::dense), weights.dense());

    for (int i = 0; i < blocks.size(); i++) {
      Tensor operand = network.operands().get(i);
      assertSame(
          blocks.get(i), Blocks.part(dense.get(i), operand.legs(), operand.charge()).dense());
    }
  }

  private List<Tensor> gradient(String diagram, List<Tensor> point, Tensor weights) {
    List<Tensor> variables = point.stream().map(Tensor::variable).toList();
    Tensor result = algebra.contract(diagram, variables.toArray(Tensor[]::new));
    return new Pullback(List.of(result), variables, components.get(Workers.class))
        .apply(List.of(weights));
  }

  @Example
  void aLegThatIsMixedUpWithItsDualFailsByName() {
    Leg lopsided = Leg.of(Stream.of(0, 0, 1).map(n -> Charge.of(List.of(0), List.of(n))).toList());
    Tensor matrix = Blocks.identity(lopsided);

    assertThatThrownBy(() -> algebra.contract("ik, jk -> ij", matrix, matrix))
        .hasMessageContainingAll("'ik, jk -> ij'", "index k", "2×[0] 1×[-1]");
    assertThatThrownBy(
            () -> algebra.multiply(matrix, Tensor.random(new SplittableRandom(1), false, 3, 3)))
        .hasMessageContainingAll("operand jk", "break the symmetry");
  }

  @Example
  void aTensorMayPassTwoGibibytesCountedDensely() {
    Leg many =
        Leg.of(
            IntStream.range(0, 20_000)
                .mapToObj(n -> Charge.of(List.of(0), List.of(n % 500)))
                .toList());
    Tensor matrix =
        Blocks.random(new SplittableRandom(1), false, List.of(many, many.dual()), Charge.NONE);

    assertThat(algebra.contract("ij, ij ->", matrix, matrix.conj()).get().re())
        .isCloseTo(Math.pow(matrix.norm(), 2), withinPercentage(1e-9));
  }
}
