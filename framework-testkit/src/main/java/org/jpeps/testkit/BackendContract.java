package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jpeps.testkit.Contract.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** What a {@link Backend} must do, seen through {@link TensorAlgebra}. */
public abstract class BackendContract extends Contract {
  private static final double ROUNDING = 1e-12;

  /** Takes the HOCON that chooses the backend. */
  protected BackendContract(String hocon) {
    super(hocon);
  }

  @Provide
  Arbitrary<Generators.Network> networks() {
    return Generators.networks();
  }

  @Provide
  Arbitrary<Tensor> triples() {
    return Generators.tensors(3, 5);
  }

  @Provide
  Arbitrary<Tensor> matrices() {
    return Generators.matrices();
  }

  @Property(seed = SEED, tries = 300)
  void contractionEqualsNestedLoops(@ForAll("networks") Generators.Network network) {
    Tensor expected = NestedLoops.contract(network);
    Tensor actual =
        algebra().contract(network.diagram(), network.operands().toArray(Tensor[]::new));
    assertClose(actual, expected, ROUNDING * (1 + expected.norm()));
    assertThat(actual.isComplex())
        .isEqualTo(network.operands().stream().anyMatch(Tensor::isComplex));
  }

  /** Operands may lie in the workspace in either precision. */
  @Property(seed = SEED, tries = 150)
  void aRoughContractionIsRightToSinglePrecision(@ForAll("networks") Generators.Network network) {
    Tensor[] operands = network.operands().toArray(Tensor[]::new);
    double scale = network.operands().stream().mapToDouble(Tensor::norm).reduce(1, (a, b) -> a * b);
    try (Scratch exact = algebra().scratch();
        Scratch rough = algebra().rough().scratch()) {
      for (int i = 0; i < Math.min(2, operands.length); i++) {
        String letters = network.inputs().get(i);
        operands[i] = (i == 0 ? rough : exact).contract(letters + "->" + letters, operands[i]);
      }
      for (TensorAlgebra each : List.of(algebra(), algebra().rough())) {
        assertClose(
            each.contract(network.diagram(), operands),
            NestedLoops.contract(network),
            1e-6 * scale);
      }
    }
  }

  @Property(seed = SEED, tries = 12)
  void aLongAndNarrowProductIsRightInEveryOrientation(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    int inner = random.nextInt(300, 400);
    Tensor wide = Tensor.random(random, complex, random.nextInt(700, 900), inner).normalized();
    Tensor narrow = Tensor.random(random, complex, random.nextInt(5, 17), inner).normalized();
    int row = wide.dimension(0) - 1 - random.nextInt(200);
    Tensor product = algebra().contract("ik, jk -> ij", wide, narrow);
    assertThat(
            product
                .get(row, 2)
                .minus(wide.slice(0, row, row + 1).conj().inner(narrow.slice(0, 2, 3)))
                .abs())
        .isLessThan(ROUNDING);
    try (Scratch scratch = algebra().scratch()) {
      for (String layout : List.of("ik", "ki")) {
        Tensor resident = scratch.contract("ik -> " + layout, wide);
        assertClose(algebra().contract(layout + ", jk -> ij", resident, narrow), product, ROUNDING);
        assertClose(
            algebra().contract(layout + ", jk -> ji", resident, narrow),
            product.transpose(),
            ROUNDING);
      }
    }
  }

  @Property(seed = SEED, tries = 6)
  void aTallMatrixHasItsQrToo(@ForAll long seed, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    qrReconstructsAndIsIsometric(
        Tensor.random(random, complex, random.nextInt(160, 200), random.nextInt(16, 40)));
  }

  @Property(seed = SEED, tries = 50)
  void onlyAPositiveMatrixHasASolver(
      @ForAll("matrices") Tensor matrix, @ForAll long seed, @ForAll boolean complex) {
    Tensor positive =
        algebra()
            .multiply(matrix, matrix.adjoint())
            .plusMultiple(1 + matrix.norm() * matrix.norm(), Tensor.identity(matrix.dimension(0)));
    Tensor column = Tensor.random(new SplittableRandom(seed), complex, matrix.dimension(0), 1);
    algebra()
        .positiveSolver(positive)
        .ifPresent(
            solver ->
                assertClose(algebra().multiply(positive, solver.apply(column)), column, ROUNDING));
    assertThat(algebra().positiveSolver(positive.times(-1))).isEmpty();
  }

  @Property(seed = SEED, tries = 100)
  void operandsAreReadInPlaceCorrectly(@ForAll("networks") Generators.Network network) {
    Tensor expected = NestedLoops.contract(network);
    try (Scratch scratch = algebra().scratch()) {
      Tensor[] resident = new Tensor[network.inputs().size()];
      for (int i = 0; i < resident.length; i++) {
        String letters = network.inputs().get(i);
        resident[i] = scratch.contract(letters + "->" + letters, network.operands().get(i));
      }
      assertClose(
          algebra().contract(network.diagram(), resident),
          expected,
          ROUNDING * (1 + expected.norm()));
    }
  }

  @Property(seed = SEED, tries = 50)
  void aMatrixActsOnOneIndexAlone(@ForAll("triples") Tensor tensor, @ForAll long seed) {
    Tensor matrix = Tensor.random(new SplittableRandom(seed), true, 3, tensor.dimension(1));
    Tensor expected =
        NestedLoops.contract(
            new Generators.Network(List.of("ij", "ajb"), "aib", List.of(matrix, tensor)));
    assertClose(algebra().transform(tensor, 1, matrix), expected, ROUNDING * expected.norm());
  }

  @Property(seed = SEED, tries = 200)
  void svdReconstructsAndIsIsometric(@ForAll("matrices") Tensor matrix) {
    Svd svd = algebra().svd(matrix);
    assertClose(
        algebra().multiply(svd.leftHalf(), svd.rightHalf()), matrix, ROUNDING * matrix.norm());
    assertIsometry(svd.u(), matrix);
    assertIsometry(svd.vh().adjoint(), matrix);
    assertDescending(svd.values());
  }

  @Property(seed = SEED, tries = 200)
  void qrReconstructsAndIsIsometric(@ForAll("matrices") Tensor matrix) {
    Qr qr = algebra().qr(matrix);
    assertClose(algebra().multiply(qr.q(), qr.r()), matrix, ROUNDING * matrix.norm());
    assertIsometry(qr.q(), matrix);
    for (int row = 1; row < qr.r().dimension(0); row++) {
      assertThat(qr.r().slice(0, row, row + 1).slice(1, 0, row).norm()).isZero();
    }
  }

  @Property(seed = SEED, tries = 100)
  void lqReconstructsAndIsIsometric(@ForAll("matrices") Tensor matrix) {
    Lq lq = algebra().lq(matrix);
    assertClose(algebra().multiply(lq.l(), lq.q()), matrix, ROUNDING * matrix.norm());
    assertIsometry(lq.q().adjoint(), matrix);
  }

  @Property(seed = SEED, tries = 200)
  void eighReconstructsAndIsUnitary(@ForAll("matrices") Tensor matrix, @ForAll boolean positive) {
    Tensor square = square(matrix);
    Tensor hermitian =
        positive ? algebra().multiply(matrix, matrix.adjoint()) : square.plus(square.adjoint());
    Eigh eigh = algebra().eigh(hermitian);
    Tensor rebuilt =
        algebra().multiply(eigh.vectors().scaled(1, eigh.values()), eigh.vectors().adjoint());
    assertClose(rebuilt, hermitian, ROUNDING * hermitian.norm());
    assertIsometry(eigh.vectors(), hermitian);
    assertDescending(eigh.values());
    assertThat(algebra().eighValues(hermitian).toArray())
        .containsExactly(eigh.values().toArray(), within(ROUNDING * hermitian.norm()));
  }

  @Property(seed = SEED, tries = 100)
  void eigenvaluesGiveTheTracesOfPowers(@ForAll("matrices") Tensor matrix) {
    Tensor square = square(matrix);
    List<Complex> values = algebra().eigenvalues(square);
    assertThat(values).hasSize(square.dimension(0));
    Complex sum = values.stream().reduce(Complex.of(0), Complex::plus);
    Complex squares = values.stream().map(z -> z.times(z)).reduce(Complex.of(0), Complex::plus);
    assertThat(sum.minus(square.trace()).abs()).isLessThanOrEqualTo(1e-10 * square.norm());
    assertThat(squares.minus(algebra().multiply(square, square).trace()).abs())
        .isLessThanOrEqualTo(1e-10 * square.norm() * square.norm());
  }

  @Property(seed = SEED, tries = 100)
  void solveInvertsMultiplication(
      @ForAll("matrices") Tensor unknown, @ForAll long seed, @ForAll boolean complex) {
    int n = unknown.dimension(0);
    Tensor noise = Tensor.random(new SplittableRandom(seed), complex, n, n).normalized();
    Tensor matrix = algebra().qr(noise).q().plus(noise.times(0.5));
    assertClose(
        algebra().solve(matrix, algebra().multiply(matrix, unknown)),
        unknown,
        ROUNDING * unknown.norm());
  }

  @Example
  void aSingularSystemIsAnError() {
    assertThatThrownBy(() -> algebra().solve(Tensor.diagonal(1, 0), Tensor.identity(2)))
        .isInstanceOf(NumericalException.class);
  }

  private static Tensor square(Tensor matrix) {
    int n = Math.min(matrix.dimension(0), matrix.dimension(1));
    return matrix.slice(0, 0, n).slice(1, 0, n);
  }

  private void assertIsometry(Tensor columns, Tensor of) {
    int rank = Math.min(of.dimension(0), of.dimension(1));
    assertClose(algebra().multiply(columns.adjoint(), columns), Tensor.identity(rank), ROUNDING);
    assertThat(columns.isComplex()).isEqualTo(of.isComplex());
  }

  private static void assertDescending(Spectrum values) {
    assertThat(values.map(value -> 0 - value).toArray()).isSorted();
  }
}
