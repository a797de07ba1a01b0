package org.jpeps.runtime.internal.run;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.internal.spi.ChiErrorEstimate.Estimate;
import org.jpeps.api.internal.spi.ChiErrorEstimate.Measured;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.setup.Memory;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.setup.Steps;

/**
 * A measurement whose χ rises until the extrapolated energy has an accuracy. Each search goes on
 * from the one before, and the change between the two is most of the error bar.
 *
 * @param setup the stage at the last χ
 * @param shortfall unless the accuracy was reached
 */
record RisingChi(Setup setup, Measured measured, Estimate estimate, Optional<Doubt> shortfall) {
  private static final double FACTOR = 1.5;
  private static final int SMALLEST_CHI = 8;

  /** The searches end at this share of the accuracy, within the bounds that follow. */
  private static final double SHARE = 0.05;

  private static final double TIGHTEST = 1e-13;
  private static final double LOOSEST = 1e-6;
  private static final double AFTER_DESCENT = 1e-8;
  private static final int MOST_SWEEPS = 300;

  /** An error that has not halved while χ rose so often will not reach any accuracy. */
  private static final int PATIENCE = 4;

  /** The rises of χ that a descent's measurement makes unasked. */
  private static final int UNASKED_RISES = 2;

  /** Empty unless the stage measures so. */
  static Optional<RisingChi> of(Setup stage, Ipeps state, StageLoop loop) {
    return stage
        .stage()
        .measure()
        .accuracy()
        .map(accuracy -> to(accuracy, stage, state, loop.observer()))
        .or(
            () ->
                Optional.of(stage)
                    .filter(RisingChi::risesUnasked)
                    .map(
                        any -> afterDescent(stage, loop.finalEnvironment(state), loop.observer())));
  }

  /**
   * A descent on a symmetric tensor reads its links in plaquettes, and so reaches states whose
   * plain energy needs a larger χ than its own.
   */
  private static boolean risesUnasked(Setup stage) {
    return stage.steps() == Steps.ITERATIONS
        && stage.scheme().is(SquareSymmetric.class)
        && stage.scheme().is(Refinable.class)
        && stage.hamiltonian().conservation().isEmpty()
        && leavesChiOpen(stage);
  }

  private static RisingChi afterDescent(
      Setup stage, EnvironmentScheme.Solution first, RunObserver observer) {
    ChiErrorEstimate errors = stage.wiring().get(ChiErrorEstimate.class);
    Setup setup = stage;
    Measured measured = new Measured(first, stage.values(first.environment()));
    Estimate estimate = errors.of(stage.hamiltonian(), measured, Optional.empty());
    for (int rise = 0;
        rise < UNASKED_RISES
            && estimate.error().orElse(0) > MeasurementDoubts.tolerableChiError(stage.scale());
        rise++) {
      int chi = next(setup.scheme().chi());
      observer.activity("measuring at chi = " + chi);
      setup =
          stage.measuringBy(
              stage
                  .scheme()
                  .as(Refinable.class)
                  .orElseThrow()
                  .refined(chi, AFTER_DESCENT, MOST_SWEEPS));
      EnvironmentScheme.Solution solution =
          setup.scheme().reconverge(measured.solution().environment());
      Measured larger = new Measured(solution, stage.values(solution.environment()));
      estimate = errors.of(stage.hamiltonian(), larger, Optional.of(measured));
      measured = larger;
    }
    return new RisingChi(
        setup,
        measured,
        estimate,
        MeasurementDoubts.chi(setup, measured.solution().convergence(), estimate.error()));
  }

  private static RisingChi to(double accuracy, Setup stage, Ipeps state, RunObserver observer) {
    Refinable refinable = stage.scheme().as(Refinable.class).orElseThrow();
    double tolerance =
        Doubles.constrainToRange(SHARE * accuracy / stage.scale().largest(), TIGHTEST, LOOSEST);
    List<Double> errors = new ArrayList<>();
    Optional<Measured> last = Optional.empty();
    boolean lowFirst = !startsAtOwnChi(stage);
    for (int chi = lowFirst ? lowChi(state) : stage.scheme().chi(); ; chi = next(chi)) {
      observer.activity("measuring at chi = " + chi);
      EnvironmentScheme scheme =
          refinable.refined(
              chi, last.isEmpty() && lowFirst ? 10 * tolerance : tolerance, MOST_SWEEPS);
      EnvironmentScheme.Solution solution =
          last.map(before -> scheme.reconverge(before.solution().environment()))
              .orElseGet(() -> scheme.converge(state));
      Measured measured = new Measured(solution, stage.values(solution.environment()));
      if (last.isPresent() || !lowFirst) {
        Estimate estimate =
            stage.wiring().get(ChiErrorEstimate.class).of(stage.hamiltonian(), measured, last);
        double error =
            estimate.limit().map(ChiErrorEstimate.Limit::error).orElse(Double.POSITIVE_INFINITY);
        errors.add(error);
        if (error <= accuracy) {
          return new RisingChi(stage.measuringBy(scheme), measured, estimate, Optional.empty());
        }
        Optional<String> obstacle =
            obstacle(
                stage.measuringBy(refinable.refined(next(chi), tolerance, MOST_SWEEPS)),
                solution.convergence(),
                errors);
        if (obstacle.isPresent()) {
          return new RisingChi(
              stage.measuringBy(scheme),
              measured,
              estimate,
              Optional.of(
                  Doubt.of(
                      Doubt.CHI,
                      "measure.accuracy = %.1e was not reached: at chi = %d the error is %.1e, and %s",
                      accuracy,
                      chi,
                      error,
                      obstacle.get())));
        }
      }
      last = Optional.of(measured);
    }
  }

  /** A descent's state is made for its own χ, beside which a measurement costs little. */
  private static boolean startsAtOwnChi(Setup stage) {
    return stage.steps() == Steps.ITERATIONS || !leavesChiOpen(stage);
  }

  private static boolean leavesChiOpen(Setup stage) {
    return Optional.ofNullable(stage.stage().choice(Kind.ENVIRONMENT).options().get("chi"))
        .filter(chi -> !Settings.isAbsent(chi))
        .isEmpty();
  }

  private static int lowChi(Ipeps state) {
    return Math.max(SMALLEST_CHI, (int) (Math.pow(state.largestDimension(), 2) / FACTOR));
  }

  private static int next(int chi) {
    return (int) Math.ceil(FACTOR * chi);
  }

  private static Optional<String> obstacle(Setup larger, Convergence reached, List<Double> errors) {
    int count = errors.size();
    if (reached.discardsNothing()) {
      return Optional.of("that is rounding. Ask for less");
    }
    if (count > PATIENCE && !(errors.get(count - 1) < errors.get(count - 1 - PATIENCE) / 2)) {
      return Optional.of("it has stopped falling, as it does for a critical state. Ask for less");
    }
    try {
      Memory.of(List.of(larger), larger.wiring().get(Workers.class).threads()).checkFitsHere();
      return Optional.empty();
    } catch (BadInputException tooLarge) {
      return Optional.of(
          "chi = %d does not fit: %s".formatted(larger.scheme().chi(), tooLarge.getMessage()));
    }
  }
}
