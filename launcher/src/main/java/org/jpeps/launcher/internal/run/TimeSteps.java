package org.jpeps.launcher.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Direction;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.EvolutionSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps in time. In imaginary time they have been enough when the history stops drifting. */
final class TimeSteps implements Pace {
  private static final Logger LOG = LoggerFactory.getLogger(TimeSteps.class);

  /** A carried environment lags its state by O(τ); each sweep takes about a digit off that. */
  private static final int CATCH_UP_SWEEPS = 3;

  private final EvolutionSettings settings;
  private final List<Double> timeSteps;
  private final Drift drift;
  private final Ledger ledger;

  TimeSteps(Setup setup, Ledger ledger) {
    EnergyScale scale = ledger.followsHamiltonian ? setup.scale() : new EnergyScale(1, 1, false);
    this.settings = setup.stage().evolution();
    this.timeSteps = settings.timeSteps(scale);
    this.drift = new Drift(settings.driftUnit(scale));
    this.ledger = ledger;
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
  public void recorded() {
    if (settings.mode() == EvolutionSettings.Mode.IMAGINARY) {
      List<HistoryRow> rows = rowsOfTau();
      OptionalDouble now = drift.at(rows, rows.size() - 1);
      ledger.drift = now.isPresent() ? now.getAsDouble() : null;
    }
  }

  @Override
  public boolean isDone() {
    return settings.steps().isEmpty() && hasConverged();
  }

  @Override
  public boolean hasConverged() {
    return ledger.drift != null && ledger.drift < settings.driftLimit();
  }

  @Override
  public OptionalInt stepsLeft(int most) {
    return settings.steps().isPresent()
        ? OptionalInt.of(most)
        : drift.stepsLeft(rowsOfTau(), settings.driftLimit(), most);
  }

  @Override
  public Environment forHistory(Environment own) {
    Environment environment = own;
    for (int sweep = 0; sweep < CATCH_UP_SWEEPS && ledger.step > 0; sweep++) {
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

  private List<HistoryRow> rowsOfTau() {
    return ledger.rowsAfter(ledger.step - ledger.stepsAtTau);
  }
}
