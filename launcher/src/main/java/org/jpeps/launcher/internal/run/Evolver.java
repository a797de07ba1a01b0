package org.jpeps.launcher.internal.run;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Step;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.EvolutionSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one stage through its time steps, going on from wherever the ledger stands. */
final class Evolver {
  private static final Logger LOG = LoggerFactory.getLogger(Evolver.class);

  /** A carried environment lags its state by O(τ); each sweep takes about a digit off that. */
  private static final int CATCH_UP_SWEEPS = 3;

  private final Setup setup;
  private final EvolutionSettings settings;
  private final List<Double> timeSteps;
  private final Drift drift;
  private final Ledger ledger;
  private final PhaseTimer timer;
  private final RunObserver observer;
  private final DoubleSupplier clock;

  /** The last step always has a row, so this serves the stage's final measurement as well. */
  private EnvironmentScheme.@Nullable Solution ofLastRow;

  Evolver(
      Setup setup, Ledger ledger, PhaseTimer timer, RunObserver observer, DoubleSupplier clock) {
    this.setup = setup;
    this.settings = setup.stage().evolution();
    EnergyScale scale = ledger.followsHamiltonian ? setup.scale() : new EnergyScale(1, 1, false);
    this.timeSteps = settings.timeSteps(scale);
    this.drift = new Drift(settings.driftUnit(scale));
    this.ledger = ledger;
    this.timer = timer;
    this.observer = observer;
    this.clock = clock;
  }

  /** Evolves a state, or goes on from the environment that a checkpoint held. */
  Environment evolve(Ipeps start, Optional<Environment> resumed) {
    Environment current = resumed.orElseGet(() -> begin(start));

    while (true) {
      while (!doneWithTau()) {
        current = step(current);
        ledger.seconds = clock.getAsDouble();
        ledger.phases = timer.seconds();
        observer.stepped(ledger, current, stepsLeft());
      }
      if (ledger.tauIndex == timeSteps.size() - 1) {
        return current;
      }
      ledger.nextTau();
    }
  }

  /** How the evolution stands. */
  Result.Evolution evolution() {
    return new Result.Evolution(
        settings.mode().toString(), ledger.step, ledger.time, converged(), ledger.drift);
  }

  /** From scratch, so that the result depends on the state alone and not on how it was found. */
  EnvironmentScheme.Solution finalEnvironment(Ipeps state) {
    return ofLastRow == null ? setup.scheme().converge(state) : ofLastRow;
  }

  /** The final energy as the update's own environment sees it. */
  double quickEnergy(Environment own) {
    return setup.stage().measuresConverged()
        ? setup.values(caughtUp(own)).energyPerSite()
        : ledger.lastRow().energyPerSite();
  }

  /** Ends the stage, with a last row from its converged environment in place of any other. */
  void close(Measurement measured) {
    if (ledger.step > 0) {
      ledger.history.remove(ledger.history.size() - 1);
    }
    ledger.history.add(row(measured.values(), label(measured.convergence())));
    ledger.fellShort |= Objects.equals(converged(), false);
  }

  /** Whether an evolution that was asked to converge has; null if it was not asked. */
  private @Nullable Boolean converged() {
    return settings.steps().isPresent()
        ? null
        : ledger.drift != null && ledger.drift < settings.driftLimit();
  }

  private Environment begin(Ipeps start) {
    try {
      Environment first = setup.update().start(start);
      record(first);
      if (settings.mode() == EvolutionSettings.Mode.REAL) {
        ledger.conserved = setup.values(finalEnvironment(start).environment()).energyPerSite();
      }
      warnOfUnusualClock();
      return first;
    } catch (NumericalException e) {
      observer.failed(ledger, start);
      throw new NumericalException(
          "stage " + (ledger.stage + 1) + ", before its first step: " + e.getMessage());
    }
  }

  private void warnOfUnusualClock() {
    if (settings.mode() != EvolutionSettings.Mode.IMAGINARY
        && settings.tau().isEmpty()
        && tau() != EvolutionSettings.ORDINARY_CLOCK_STEP) {
      LOG.warn(
          "evolution.tau = auto is {} for couplings of this size. Set it, to choose the time or β that is reached",
          tau());
    }
  }

  private boolean doneWithTau() {
    return ledger.stepsAtTau >= settings.stepLimit() || Objects.equals(converged(), true);
  }

  private int stepsLeft() {
    int most = doneWithTau() ? 0 : settings.stepLimit() - ledger.stepsAtTau;
    return settings.steps().isPresent()
        ? most
        : drift.stepsLeft(rowsOfTau(), settings.driftLimit(), most);
  }

  private double tau() {
    return timeSteps.get(ledger.tauIndex);
  }

  private Environment step(Environment current) {
    int number = ledger.step + 1;
    Step step =
        new Step(setup.hamiltonian(), settings.mode().exponent(tau()), settings.order(), number);
    try {
      ledger.gates.beginStep();
      long start = System.nanoTime();
      Environment next = setup.update().step(current, step);
      ledger.stepSeconds.add((System.nanoTime() - start) * 1e-9);
      if (!next.state().tensors().stream().allMatch(Tensor::isFinite)) {
        throw new NumericalException("the state holds a NaN or an infinity");
      }
      advanceClock();
      if (ledger.step % setup.stage().stepsPerRow() == 0 || doneWithTau()) {
        record(next);
      }
      return next;
    } catch (NumericalException e) {
      observer.failed(ledger, current.state());
      throw new NumericalException(
          "stage %d, step %d (tau = %s): %s"
              .formatted(ledger.stage + 1, number, tau(), e.getMessage()));
    }
  }

  private void advanceClock() {
    ledger.step++;
    ledger.stepsAtTau++;
    // In decimal, so that ten steps of 0.01 make 0.1 and a user can look that time up.
    ledger.time = BigDecimal.valueOf(ledger.time).add(BigDecimal.valueOf(tau())).doubleValue();
    ledger.accumulatedTruncation +=
        ledger.gates.lastTruncation() / setup.hamiltonian().physicalSites();
  }

  private void record(Environment own) {
    ledger.history.add(timer.time("history", () -> measure(own)));
    if (settings.mode() == EvolutionSettings.Mode.IMAGINARY) {
      List<HistoryRow> rows = rowsOfTau();
      OptionalDouble now = drift.at(rows, rows.size() - 1);
      ledger.drift = now.isPresent() ? now.getAsDouble() : null;
    }
  }

  private HistoryRow measure(Environment own) {
    if (!setup.stage().measuresConverged()) {
      return row(setup.values(ledger.step == 0 ? own : caughtUp(own)), "quick");
    }
    ofLastRow = setup.scheme().converge(own.state());
    return row(setup.values(ofLastRow.environment()), label(ofLastRow.convergence()));
  }

  private static Environment caughtUp(Environment carried) {
    Environment environment = carried;
    for (int sweep = 0; sweep < CATCH_UP_SWEEPS; sweep++) {
      environment = environment.moved(Direction.EAST).moved(Direction.SOUTH);
    }
    return environment;
  }

  private static String label(Convergence convergence) {
    return convergence.converged() ? "converged" : "unconverged";
  }

  private HistoryRow row(LocalValues values, String environment) {
    double energy = values.energyPerSite();
    if (!Double.isFinite(energy)) {
      throw new NumericalException("the energy is " + energy);
    }
    Map<String, Double> columns = values.observables();
    if (settings.mode() == EvolutionSettings.Mode.REAL) {
      columns.put(
          "energyDrift",
          ledger.step == 0 ? 0 : energy - ledger.rowsAfter(-1).get(0).energyPerSite());
    }
    columns.put("accumulatedTruncation", ledger.accumulatedTruncation);
    columns.putAll(ledger.gates.lastStep());
    return new HistoryRow(
        ledger.stage + 1,
        ledger.step,
        tau(),
        ledger.time,
        energy,
        values.orderParameter(),
        environment,
        columns);
  }

  private List<HistoryRow> rowsOfTau() {
    return ledger.rowsAfter(ledger.step - ledger.stepsAtTau);
  }
}
