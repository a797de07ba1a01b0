package org.jpeps.update.internal.full;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.NormTensor;
import org.jpeps.testkit.Components;
import org.jpeps.update.internal.trotter.Gate;
import org.jpeps.update.internal.trotter.Route;

/**
 * Under a norm N = n ⊗ 1, whose first factor is diagonal in a random basis, the best chain is a
 * truncated SVD of the weighted target. The legs p have 4 and 3 values, and the link is cut to 2.
 */
class RegularisedFitTest {
  private static final Spectrum WELL_SEEN = Spectrum.of(1, 0.9, 0.8, 0.7);
  private static final Spectrum HARDLY_SEEN = Spectrum.of(1, 1e-8, 1e-9, 1e-10);

  private final TensorAlgebra algebra = Components.of("state.D = 2").algebra();

  private record Case(Chain chain, Tensor basis, Spectrum weights) {}

  private Case random(long seed, boolean complex, Spectrum weights, Spectrum onLink) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Case(
        new Chain(
            List.of(
                Tensor.random(random, complex, 1, 4, 2, onLink.size()).scaled(3, onLink),
                Tensor.random(random, complex, onLink.size(), 3, 2, 1))),
        algebra.qr(Tensor.random(random, complex, 4, 4)).q(),
        weights);
  }

  private Case random(long seed, boolean complex, Spectrum weights) {
    return random(seed, complex, weights, Spectrum.of(1, 0.5, 0.01, 0.005));
  }

  /** The matrix with these eigenvalues in the basis of n. */
  private Tensor onFirstLeg(Case given, Spectrum values) {
    return algebra.multiply(given.basis().scaled(1, values), given.basis().adjoint());
  }

  private Tensor applied(Case given, Spectrum values, Tensor acrossLink) {
    return algebra.multiply(onFirstLeg(given, values).kron(Tensor.identity(2)), acrossLink);
  }

  private Tensor acrossLink(Chain chain) {
    return algebra.multiply(chain.core(0).fused(3, 1), chain.core(1).fused(1, 3));
  }

  private Tensor bestUnder(Case given, Spectrum metric, Tensor target) {
    Svd kept = algebra.svd(applied(given, metric.sqrt(), target)).leading(2);
    return applied(
        given, metric.sqrt().pseudoInverse(0), algebra.multiply(kept.leftHalf(), kept.rightHalf()));
  }

  private RegularisedFit.Fitted fit(Case given, String gauge, Optional<Double> regularisation) {
    Tensor identity = Tensor.identity(2).reshape(1, 2, 2, 1);
    Gate gate =
        new Gate(
            Route.along(new Link(0, Direction.EAST), UnitCell.checkerboard()),
            List.of(identity, identity));
    NormTensor norm =
        new NormTensor(algebra, onFirstLeg(given, given.weights()).kron(Tensor.identity(3)), 4, 3);
    return Components.of("state.D = 2, gauge.type = " + gauge)
        .get(RegularisedFit.class)
        .fit(
            new RegularisedFit.Problem(
                given.chain(),
                gate,
                norm,
                false,
                false,
                new FitSettings(5000, 1e-15, FitSettings.Tensors.REDUCED, regularisation)));
  }

  private double relativeDistance(Tensor found, Tensor expected) {
    return found.minus(expected).norm() / expected.norm();
  }

  @Property(seed = "1", tries = 6)
  void reachesTheMinimumOfTheRegularisedCostInAnyGauge(
      @ForAll long seed, @ForAll boolean complex, @ForAll boolean local) {
    Case given = random(seed, complex, Spectrum.of(1, 0.1, 1e-3, 1e-9));
    Tensor exact = acrossLink(given.chain());
    Spectrum roots = given.weights().sqrt();
    double shift = 0.01 * Math.pow(applied(given, roots, exact).norm() / exact.norm(), 2);
    double damping =
        30 * Math.sqrt(new Truncation(2, 0, 0).discardedWeight(algebra.svd(exact).values()));
    Tensor expected =
        bestUnder(
            given,
            given.weights().map(n -> n + shift),
            applied(
                given,
                given.weights().map(n -> (n + (1 - Math.min(1, damping)) * shift) / (n + shift)),
                exact));

    RegularisedFit.Fitted found = fit(given, local ? "local" : "positive", Optional.of(0.01));

    assertThat(relativeDistance(acrossLink(found.chain()), expected)).isLessThan(1e-7);
    assertThat(Math.sqrt(found.report().truncationError()))
        .isCloseTo(
            relativeDistance(applied(given, roots, expected), applied(given, roots, exact)),
            within(1e-7));
  }

  @Property(seed = "2", tries = 6)
  void keepsThePapersFitWhereTheNormSeesEveryDirection(@ForAll long seed, @ForAll boolean complex) {
    Case given = random(seed, complex, WELL_SEEN);
    RegularisedFit.Fitted found = fit(given, "local", Optional.empty());
    assertThat(found.report().fit().orElseThrow().regularisation()).isZero();
    assertThat(
            relativeDistance(
                acrossLink(found.chain()), bestUnder(given, WELL_SEEN, acrossLink(given.chain()))))
        .isLessThan(1e-7);
  }

  @Property(seed = "3", tries = 6)
  void shrinksWhatTheNormHardlySeesWhereThePapersFitRunsFar(
      @ForAll long seed, @ForAll boolean complex) {
    Case given = random(seed, complex, HARDLY_SEEN, Spectrum.of(1, 0.5, 0.01));
    Spectrum unseen = Spectrum.of(0, 1, 1, 1);
    RegularisedFit.Fitted found = fit(given, "local", Optional.empty());
    Assume.that(found.report().fit().orElseThrow().regularisation() > 0);
    assertThat(applied(given, unseen, acrossLink(found.chain())).norm())
        .isLessThan(0.98 * applied(given, unseen, acrossLink(given.chain())).norm());
    assertThat(found.report().truncationError()).isLessThan(1e-7);
  }

  @Property(seed = "4", tries = 6)
  void aGateThatNeedsNoTruncationStaysExact(@ForAll long seed, @ForAll boolean complex) {
    Case given = random(seed, complex, HARDLY_SEEN, Spectrum.of(1, 0.5));
    assertThat(
            relativeDistance(
                acrossLink(fit(given, "local", Optional.of(1e-5)).chain()),
                acrossLink(given.chain())))
        .isLessThan(1e-10);
  }
}
