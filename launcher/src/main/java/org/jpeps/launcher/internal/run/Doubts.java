package org.jpeps.launcher.internal.run;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Direction;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.EvolutionSettings;

/** The reasons not to believe a stage's measurement. */
final class Doubts {
  /** Two estimates of one fixed point's energy agree to within this share of the largest scale. */
  private static final double LAG = 0.002;

  /**
   * The error from χ, in units of the smallest scale, that shows in the digits which people quote.
   */
  private static final double CHI_ERROR = 1e-4;

  private Doubts() {}

  /** One for each thing that did not converge. */
  static List<Doubt> unconverged(
      Reading measured, Result.Evolution evolution, Optional<Result.Optimisation> optimisation) {
    Convergence environment = measured.convergence();
    List<Doubt> doubts = new ArrayList<>();
    if (!environment.converged()) {
      doubts.add(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the environment did not converge: residual %.1e after %d sweeps. Try a larger environment.max-sweeps, or another chi",
              environment.residual(),
              environment.sweeps()));
    }
    if (Objects.equals(evolution.converged(), false) && optimisation.isPresent()) {
      doubts.add(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the optimisation did not converge in %d iterations: the gradient's norm is %.1e. Try a larger %s",
              evolution.steps(),
              optimisation.get().gradientNorm(),
              evolution.steps() < measured.setup().stage().evolution().stepLimit()
                  ? "environment.chi or update.tolerance"
                  : "evolution.max-steps"));
    } else if (Objects.equals(evolution.converged(), false)) {
      String drift =
          evolution.residual() == null
              ? ""
              : String.format(Locale.ROOT, ": drift %.1e", evolution.residual());
      doubts.add(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the evolution did not converge in %d steps%s. Try a larger evolution.max-steps",
              evolution.steps(),
              drift));
    }
    measured.findings().doubts().stream()
        .filter(doubt -> doubt.kind().equals(Doubt.UNCONVERGED))
        .forEach(doubts::add);
    return doubts;
  }

  static double tolerableChiError(EnergyScale scale) {
    return CHI_ERROR * scale.smallest();
  }

  static Optional<Doubt> chi(Reading measured, EnergyScale scale) {
    EnvironmentScheme scheme = measured.setup().scheme();
    int chi = scheme.chi();
    if (measured.chiError() <= tolerableChiError(scale)) {
      return Optional.empty();
    }
    return Optional.of(
        chi == 1 && scheme.withLimits(2, 1, 1).isEmpty()
            ? Doubt.of(
                Doubt.CHI,
                "this environment leaves the energy about %.1e from its true value, and has no chi to raise. Try environment.type = ctm",
                measured.chiError())
            : Doubt.of(
                Doubt.CHI,
                "at chi = %d the energy is about %.1e from its limit. Try environment.chi = %d",
                chi,
                measured.chiError(),
                Math.max(2 * chi, 2 * IntMath.pow(measured.setup().stage().bondDimension(), 2))));
  }

  /**
   * A fit can fill directions that its environment does not see, until the network has a second
   * fixed point. A search from scratch may find that one, and the state is then spoilt.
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
            "the network has two fixed points: e = %.7g from scratch, but %.7g from the update's environment. Try a smaller D",
            energy,
            rival));
  }

  /**
   * The update's own environment can go over to such a fixed point too, and the energy then jumps.
   */
  static Optional<Doubt> setback(Setup setup, List<HistoryRow> rows, Environment carried) {
    return setup.stage().evolution().mode() == EvolutionSettings.Mode.IMAGINARY
            && !setup.stage().minimises()
        ? Setback.in(rows, setup.scale().largest()).filter(any -> hasBoundary(carried))
        : Optional.empty();
  }

  /** An environment without one, such as the simple update's, has no fixed point to be in. */
  private static boolean hasBoundary(Environment carried) {
    return !carried.moved(Direction.EAST).equals(carried);
  }
}
