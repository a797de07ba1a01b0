package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.Workers;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/** Against whole decompositions, and against finite differences. */
class TruncatedDecompositionTest {
  private static final int RANK = 4;
  private static final double STEP = 1e-5;

  private final Components components = Components.of("");
  private final TensorAlgebra algebra = components.algebra();
  private final TruncatedDecomposition decomposition = components.get(TruncatedDecomposition.class);

  enum Grading {
    DENSE,
    CHARGES,
    FERMIONS
  }

  private static Request request(OptionalInt held) {
    return new Request(
        new Truncation(RANK, 1e-13, 0), held, 1e-12, 1e-14, Request.Method.ITERATION);
  }

  private static Leg leg(Grading grading, RandomGenerator random, int size) {
    return switch (grading) {
      case DENSE -> Leg.plain(size);
      case CHARGES -> BlockGenerators.leg(random, List.of(2), size);
      case FERMIONS -> FermionGenerators.leg(random, size);
    };
  }

  /** Its columns fall off, as a corner's singular values do. */
  private static Tensor matrix(RandomGenerator random, boolean complex, Leg rows, Leg columns) {
    return Blocks.random(random, complex, List.of(rows, columns), Charge.NONE)
        .scaled(
            1,
            Spectrum.of(
                IntStream.range(0, columns.dimension())
                    .mapToDouble(i -> Math.pow(0.6, i))
                    .toArray()));
  }

  private Projection oblique(
      List<Tensor> north, List<Tensor> south, Optional<Tensor> warmStart, OptionalInt held) {
    return decomposition.oblique(
        north, south, List.of(south.get(south.size() - 1).leg(1)), warmStart, request(held));
  }

  /** Nᵀ S with the projectors between. */
  private Tensor through(Projection projection, Tensor north, Tensor south) {
    return algebra.contract(
        "cn, xc, xd, ds -> ns", north, projection.forNorth(), projection.forSouth(), south);
  }

  @Property(seed = "1", tries = 24)
  void obliqueProjectorsGiveTheBestApproximationOfAProduct(
      @ForAll long seed, @ForAll Grading grading, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Leg cut = leg(grading, random, 17);
    Leg middle = leg(grading, random, 15);
    List<Tensor> north =
        List.of(
            matrix(random, complex, cut, middle),
            matrix(random, complex, middle.dual(), leg(grading, random, 19)));
    List<Tensor> south =
        List.of(
            matrix(random, complex, cut.dual(), middle),
            matrix(random, complex, middle.dual(), leg(grading, random, 14)));
    Tensor n = algebra.multiply(north.get(0), north.get(1));
    Tensor s = algebra.multiply(south.get(0), south.get(1));
    Svd best = algebra.svd(algebra.contract("cn, cs -> ns", n, s)).leading(RANK);
    Projection found = oblique(north, south, Optional.empty(), OptionalInt.empty());
    Contract.assertClose(
        through(found, n, s),
        algebra.multiply(best.leftHalf(), best.rightHalf()),
        1e-9 * best.values().get(0));
    assertThat(found.values().toArray())
        .containsExactly(best.values().sqrt().toArray(), within(1e-8));
  }

  @Property(seed = "2", tries = 12)
  void aWarmStartKeepsTheGauge(
      @ForAll long seed, @ForAll Grading grading, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Leg cut = leg(grading, random, 16);
    Tensor north = matrix(random, complex, cut, leg(grading, random, 13));
    Tensor south = matrix(random, complex, cut.dual(), leg(grading, random, 18));
    Projection first =
        oblique(List.of(north), List.of(south), Optional.empty(), OptionalInt.empty());
    Tensor moved = north.plusMultiple(1e-8, Blocks.randomLike(random, complex, north));
    Contract.assertClose(
        oblique(List.of(moved), List.of(south), first.warmStart(), OptionalInt.of(RANK)).forNorth(),
        first.forNorth(),
        1e-5);
  }

  /** The discarded part reaches the derivative through the warm start, so that is iterated too. */
  @Property(seed = "3", tries = 12)
  void theirDerivativeAtAFixedPointIsExact(
      @ForAll long seed, @ForAll Grading grading, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Leg cut = leg(grading, random, 12);
    Tensor south = matrix(random, complex, cut.dual(), leg(grading, random, 13));
    assertDerivative(
        random,
        matrix(random, complex, cut, leg(grading, random, 11)),
        north -> {
          Projection projection =
              oblique(
                  List.of(north.constant()), List.of(south), Optional.empty(), OptionalInt.empty());
          for (int round = 0; north.varies() && round < 80; round++) {
            projection =
                oblique(
                    List.of(north), List.of(south), projection.warmStart(), OptionalInt.of(RANK));
          }
          return through(projection, north, south);
        });
  }

  @Property(seed = "4", tries = 12)
  void biorthogonalProjectorsLoseNothingAndHaveADerivative(
      @ForAll long seed, @ForAll Grading grading, @ForAll boolean complex) {
    RandomGenerator random = new SplittableRandom(seed);
    Leg thin = leg(grading, random, 3);
    Leg cut = thin.dual().times(leg(grading, random, 4));
    Tensor north = matrix(random, complex, cut, thin);
    Tensor south = matrix(random, complex, cut.dual(), thin.dual());
    Function<Tensor, Tensor> identity =
        given -> {
          Projection found =
              decomposition.biorthogonal(given, south, Optional.empty()).orElseThrow();
          return algebra.contract("xc, xd -> cd", found.forNorth(), found.forSouth());
        };
    Contract.assertClose(
        algebra.contract("cn, cd -> dn", north, identity.apply(north)), north, 1e-10);
    assertDerivative(random, north, identity);
  }

  @Example
  void orthogonalRangesHaveNoBiorthogonalProjectors() {
    Tensor all = Tensor.identity(4);
    assertThat(decomposition.biorthogonal(all.slice(1, 0, 2), all.slice(1, 1, 3), Optional.empty()))
        .isEmpty();
  }

  @Property(seed = "5", tries = 6)
  void anEigenspaceHoldsTheEigenvaluesOfLargestMagnitude(
      @ForAll long seed, @ForAll boolean complex) {
    Tensor vectors = algebra.qr(Tensor.random(new SplittableRandom(seed), complex, 20, 20)).q();
    Spectrum values =
        Spectrum.of(IntStream.range(0, 20).mapToDouble(i -> Math.pow(-0.5, i)).toArray());
    TruncatedDecomposition.Eigenspace found =
        decomposition.eigenspace(
            algebra.multiply(vectors.scaled(1, values), vectors.adjoint()),
            List.of(Leg.plain(20)),
            Optional.empty(),
            request(OptionalInt.empty()));
    assertThat(algebra.eighValues(found.projected()).toArray())
        .containsExactly(new double[] {1, 0.25, -0.125, -0.5}, within(1e-12));
  }

  @Property(seed = "6", tries = 18)
  void aPowerOfTheSingularValuesHasADerivative(
      @ForAll long seed, @ForAll Grading grading, @ForAll boolean complex, @ForAll boolean polar) {
    RandomGenerator random = new SplittableRandom(seed);
    Tensor matrix =
        matrix(
            random,
            complex,
            leg(grading, random, random.nextInt(2, 7)),
            leg(grading, random, random.nextInt(2, 7)));
    Tensor root = algebra.singularValuePower(matrix, 0.5);
    Contract.assertClose(
        algebra.contract(
            "ab, bc, cd -> ad", root, root.adjoint(), algebra.singularValuePower(matrix, 0)),
        matrix,
        1e-12);
    assertDerivative(random, matrix, given -> algebra.singularValuePower(given, polar ? 0 : 0.5));
  }

  @Example
  void alsoWhereSingularValuesAreEqual() {
    assertDerivative(
        new SplittableRandom(1),
        Tensor.diagonal(2, 2, 1),
        given -> algebra.singularValuePower(given, 0.5));
  }

  private void assertDerivative(
      RandomGenerator random, Tensor at, Function<Tensor, Tensor> function) {
    Tensor variable = at.variable();
    Tensor value = function.apply(variable);
    Tensor weights = Blocks.randomLike(random, at.isComplex(), value.constant());
    Tensor direction = Blocks.randomLike(random, at.isComplex(), at).normalized().times(0.01);
    Tensor gradient =
        new Pullback(List.of(value), List.of(variable), components.get(Workers.class))
            .apply(List.of(weights))
            .get(0);
    double difference =
        weights
                .inner(
                    function
                        .apply(at.plusMultiple(STEP, direction))
                        .minus(function.apply(at.plusMultiple(-STEP, direction))))
                .re()
            / (2 * STEP);
    assertThat(gradient.inner(direction).re())
        .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
  }
}
