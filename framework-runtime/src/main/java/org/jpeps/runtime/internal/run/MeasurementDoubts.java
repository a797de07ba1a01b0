package org.jpeps.runtime.internal.run;

import com.google.common.math.IntMath;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Direction;
import org.jpeps.runtime.internal.setup.Setup;

/** The reasons not to believe a stage's measurement. */
final class MeasurementDoubts {
  /** Two estimates of one fixed point's energy agree to within this share of the largest scale. */
  private static final double LAG = 0.002;

  /**
   * The error from χ, in units of the smallest scale, that shows in the digits which people quote.
   */
  private static final double CHI_ERROR = 1e-4;

  private MeasurementDoubts() {}

  /** Whether a result with these doubts may be called converged. */
  static boolean allowConvergence(List<Doubt> doubts) {
    return doubts.stream()
        .map(Doubt::kind)
        .noneMatch(Set.of(Doubt.UNCONVERGED, Doubt.FIXED_POINTS)::contains);
  }

  /** If the search for the final environment did not converge. */
  static Optional<Doubt> environment(Convergence search) {
    return search.converged()
        ? Optional.empty()
        : Optional.of(
            Doubt.of(
                Doubt.UNCONVERGED,
                "the environment did not converge: residual %.1e after %d sweeps. Try another chi, or a larger environment.max-sweeps if that ended the search",
                search.residual(),
                search.sweeps()));
  }

  static double tolerableChiError(EnergyScale scale) {
    return CHI_ERROR * scale.smallest();
  }

  static Optional<Doubt> chi(Setup setup, Convergence search, OptionalDouble estimate) {
    EnvironmentScheme scheme = setup.scheme();
    int chi = scheme.chi();
    int larger = Math.max(2 * chi, 2 * IntMath.pow(setup.stage().bondDimension(), 2));
    if (estimate.isEmpty()) {
      return Optional.of(
          Doubt.of(
              Doubt.CHI,
              "at chi = %d the error of the energy is unknown: a weight of %.1e is discarded, and no smaller chi gives an energy to compare with. Try environment.chi = %d",
              chi,
              search.truncationError(),
              larger));
    }
    double error = estimate.getAsDouble();
    if (error <= tolerableChiError(setup.scale())) {
      return Optional.empty();
    }
    return Optional.of(
        chi == 1 && !scheme.is(Refinable.class)
            ? Doubt.of(
                Doubt.CHI,
                "this environment leaves the energy about %.1e from its true value, and has no chi to raise. Try environment.type = ctm",
                error)
            : Doubt.of(
                Doubt.CHI,
                "at chi = %d the energy is about %.1e from its limit. Try environment.chi = %d",
                chi,
                error,
                larger));
  }

  /**
   * A fit can fill directions that its environment does not see, until the network has a second
   * fixed point. A search from scratch may find that one, and the state is then unstable.
   */
  static Optional<Doubt> rivalFixedPoint(
      Setup setup, double energy, Environment carried, double quickEnergy) {
    double slack = LAG * setup.scale().largest();

    if (Math.abs(quickEnergy - energy) <= slack || !hasBoundary(carried)) {
      return Optional.empty();
    }
    double rival =
        setup
            .values(setup.scheme().reconverge(carried.moved(Direction.EAST)).environment())
            .energyPerSite();
    if (Math.abs(rival - energy) <= slack) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.FIXED_POINTS,
            "the network has two fixed points: e = %.7g from scratch, but %.7g from the update's environment. Try a larger environment.chi, a smaller D, or update.fit.regularisation = auto if you have changed it",
            energy,
            rival));
  }

  /** An environment without one, such as the simple update's, has no fixed point to be in. */
  static boolean hasBoundary(Environment carried) {
    return !carried.moved(Direction.EAST).equals(carried);
  }
}
