package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Direction;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.setup.Setup;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps in time. In imaginary time they have been enough when the history stops drifting. */
final class TimeSchedule implements Schedule {
  private static final Logger LOG = LoggerFactory.getLogger(TimeSchedule.class);

  /** A carried environment lags its state by O(τ); each sweep takes about a digit off that. */
  private static final int CATCH_UP_SWEEPS = 3;

  private final EvolutionSettings settings;
  private final List<Double> timeSteps;
  private final Drift drift;
  private final RunState run;
  private final double largestScale;
  private OptionalDouble lastDrift = OptionalDouble.empty();

  TimeSchedule(Setup setup, RunState run) {
    EnergyScale own = setup.scale();
    this.largestScale = own.largest();
    EnergyScale scale = run.followsHamiltonian() ? own : new EnergyScale(1, 1, false);
    this.settings = setup.stage().evolution();
    this.timeSteps = settings.timeSteps(scale);
    this.drift = new Drift(settings.driftUnit(scale));
    this.run = run;
    if (settings.mode() != EvolutionSettings.Mode.IMAGINARY
        && settings.stepLimit() > 0
        && settings.tau().isEmpty()
        && timeSteps.get(0) != EvolutionSettings.ORDINARY_CLOCK_STEP) {
      LOG.warn(
          "evolution.tau = auto is {} for couplings of this size. Set it, to choose the time or β that is reached",
          timeSteps.get(0));
    }
  }

  @Override
  public List<Double> timeSteps() {
    return timeSteps;
  }

  @Override
  public int stepsPerRow() {
    return isImaginary() ? 10 : 1;
  }

  @Override
  public void saw(Session session) {
    List<HistoryRow> rows = run.rowsOfTau();
    lastDrift = isImaginary() ? drift.at(rows, rows.size() - 1) : OptionalDouble.empty();
  }

  @Override
  public @Nullable Double drift() {
    return lastDrift.isPresent() ? lastDrift.getAsDouble() : null;
  }

  /** The trial runs before it have brought the state near, however few steps follow. */
  @Override
  public boolean wasCutShort(Result.Evolution evolution) {
    return false;
  }

  @Override
  public Map<String, Double> columns() {
    return Map.of("accumulatedTruncation", run.balance().accumulatedTruncation());
  }

  @Override
  public Optional<Result.Optimisation> optimisation() {
    return Optional.empty();
  }

  @Override
  public Optional<Doubt> energyJump() {
    return isImaginary() ? EnergyJump.in(run.rowsOfStage(), largestScale) : Optional.empty();
  }

  @Override
  public boolean isDone() {
    return settings.steps().isEmpty() && hasConverged();
  }

  @Override
  public boolean hasConverged() {
    return lastDrift.isPresent() && lastDrift.getAsDouble() < settings.driftLimit();
  }

  @Override
  public OptionalInt stepsLeft(int most) {
    return settings.steps().isPresent()
        ? OptionalInt.of(most)
        : drift.stepsLeft(run.rowsOfTau(), settings.driftLimit(), most);
  }

  @Override
  public Environment forHistory(Environment own) {
    Environment environment = own;
    for (int sweep = 0; sweep < CATCH_UP_SWEEPS && run.position().step() > 0; sweep++) {
      environment = environment.moved(Direction.EAST).moved(Direction.SOUTH);
    }
    return environment;
  }

  @Override
  public List<Doubt> doubts(Result.Evolution evolution) {
    if (!Objects.equals(evolution.converged(), false)) {
      return List.of();
    }
    Double residual = evolution.residual();
    return List.of(
        Doubt.of(
            Doubt.UNCONVERGED,
            "the evolution did not converge in %d steps%s. Try a larger evolution.max-steps",
            evolution.steps(),
            residual == null ? "" : String.format(Locale.ROOT, ": drift %.1e", residual)));
  }

  private boolean isImaginary() {
    return settings.mode() == EvolutionSettings.Mode.IMAGINARY;
  }
}
