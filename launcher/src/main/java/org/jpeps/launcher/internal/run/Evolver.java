package org.jpeps.launcher.internal.run;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Step;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.EvolutionSettings;
import org.jspecify.annotations.Nullable;

/** Takes one stage through its steps, going on from wherever the ledger stands. */
final class Evolver {
  private final Setup setup;
  private final EvolutionSettings settings;
  private final Pace pace;
  private final Ledger ledger;
  private final PhaseTimer timer;
  private final RunObserver observer;
  private final DoubleSupplier clock;

  /** The last step always has a row, so this serves the stage's final measurement as well. */
  private EnvironmentScheme.@Nullable Solution ofLastRow;

  private @Nullable LocalValues lastValues;

  Evolver(
      Setup setup, Ledger ledger, PhaseTimer timer, RunObserver observer, DoubleSupplier clock) {
    this.setup = setup;
    this.settings = setup.stage().evolution();
    this.pace = setup.stage().minimises() ? new Iterations(setup) : new TimeSteps(setup, ledger);
    this.ledger = ledger;
    this.timer = timer;
    this.observer = observer;
    this.clock = clock;
  }

  /** Evolves a state, or goes on from the environment that a checkpoint held. */
  Environment evolve(Ipeps start, Optional<Environment> resumed) {
    Environment current = resumed.orElseGet(() -> begin(start));
    pace.saw(current);
    while (true) {
      while (!doneWithTau()) {
        current = step(current);
        ledger.seconds = clock.getAsDouble();
        ledger.phases = timer.seconds();
        observer.stepped(ledger, current, stepsLeft());
      }
      if (ledger.tauIndex == pace.timeSteps().size() - 1) {
        return pace.finished(current);
      }
      ledger.nextTau();
    }
  }

  /** The stage with H as it is at present. */
  Setup now() {
    return at(ledger.time);
  }

  private Setup at(double time) {
    return setup.isDriven() ? setup.at(time) : setup;
  }

  Pace pace() {
    return pace;
  }

  /** How the evolution stands. */
  Result.Evolution evolution() {
    return new Result.Evolution(
        settings.mode().toString(), ledger.step, ledger.time, converged(), ledger.drift);
  }

  /** From scratch, so that the result depends on the state alone and not on how it was found. */
  EnvironmentScheme.Solution finalEnvironment(Ipeps state) {
    return ofLastRow == null || !ofLastRow.environment().state().tensors().equals(state.tensors())
        ? setup.scheme().converge(state)
        : ofLastRow;
  }

  /** The final energy as the update's own environment sees it. */
  double quickEnergy(Environment own) {
    return setup.stage().measuresConverged() || setup.stage().minimises()
        ? now().values(pace.forHistory(own)).energyPerSite()
        : ledger.lastRow().energyPerSite();
  }

  /** Ends the stage, with a last row from its converged environment in place of any other. */
  void close(EnvironmentScheme.Solution solution, LocalValues values) {
    if (ledger.step > 0) {
      ledger.history.remove(ledger.history.size() - 1);
    }
    ledger.history.add(row(solution.environment(), values, label(solution.convergence())));
  }

  /** Whether an evolution that was asked to converge has; null if it was not asked. */
  private @Nullable Boolean converged() {
    return settings.steps().isPresent() ? null : pace.hasConverged();
  }

  private Environment begin(Ipeps start) {
    observer.activity("preparing the first step");
    if (setup.stage().seeksGroundState()) {
      // The start is then only a guess, which need not have converged.
      ledger.raised.clear();
    }
    try {
      Environment first = setup.update().start(start);
      record(first);
      if (settings.mode() == EvolutionSettings.Mode.REAL) {
        ledger.conserved = now().values(finalEnvironment(start).environment()).energyPerSite();
      }

      return first;
    } catch (NumericalException e) {
      observer.failed(ledger, start);
      throw new NumericalException(
          "stage " + (ledger.stage + 1) + ", before its first step: " + e.getMessage());
    }
  }

  private boolean doneWithTau() {
    return ledger.stepsAtTau >= settings.stepLimit() || pace.isDone();
  }

  private int stepsLeft() {
    return doneWithTau()
        ? 0
        : pace.stepsLeft(settings.stepLimit() - ledger.stepsAtTau).orElse(RunObserver.UNKNOWN);
  }

  private double tau() {
    return pace.timeSteps().get(ledger.tauIndex);
  }

  private Environment step(Environment current) {
    int number = ledger.step + 1;
    try {
      double middle = ledger.time + tau() / 2;
      Step step =
          new Step(
              at(middle).hamiltonian(), settings.mode().exponent(tau()), settings.order(), number);
      addWork(current, ledger.time, middle);
      ledger.gates.beginStep();
      long start = System.nanoTime();
      Environment next = setup.update().step(current, step);
      ledger.stepSeconds.add((System.nanoTime() - start) * 1e-9);
      current.doubts().forEach(ledger::doubted);
      if (!next.state().tensors().stream().allMatch(Tensor::isFinite)) {
        throw new NumericalException("the state holds a NaN or an infinity");
      }
      advanceClock();
      addWork(next, middle, ledger.time);
      pace.saw(next);
      if (ledger.step % setup.stage().stepsPerRow() == 0 || doneWithTau()) {
        record(next);
      }
      return next;
    } catch (NumericalException | BadInputException e) {
      observer.failed(ledger, current.state());
      throw new NumericalException(
          "stage %d, step %d (tau = %s): %s"
              .formatted(ledger.stage + 1, number, tau(), e.getMessage()));
    }
  }

  /**
   * H is constant within a step, so all work is done where it jumps: to its middle value, and on.
   */
  private void addWork(Environment own, double from, double to) {
    if (setup.isDriven()) {
      ledger.work +=
          timer.time(
              "history",
              () -> {
                LocalValues values = convergedValues(own.state());
                return values.at(to).energyPerSite() - values.at(from).energyPerSite();
              });
    }
  }

  private LocalValues convergedValues(Ipeps state) {
    EnvironmentScheme.Solution solution = finalEnvironment(state);
    if (!solution.equals(ofLastRow) || lastValues == null) {
      ofLastRow = solution;
      lastValues = now().values(solution.environment());
    }
    return lastValues;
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
    pace.recorded();
  }

  private HistoryRow measure(Environment own) {
    if (!setup.stage().measuresConverged()) {
      Environment quick = pace.forHistory(own);
      return row(quick, now().values(quick), "quick");
    }
    LocalValues values = convergedValues(own.state());
    EnvironmentScheme.Solution solution = finalEnvironment(own.state());
    solution.environment().doubts().forEach(ledger::doubted);
    return row(
        solution.environment(),
        setup.isDriven() ? values.at(ledger.time) : values,
        label(solution.convergence()));
  }

  private static String label(Convergence convergence) {
    return convergence.converged() ? "converged" : "unconverged";
  }

  private HistoryRow row(Environment environment, LocalValues values, String label) {
    double energy = values.energyPerSite();
    if (!Double.isFinite(energy)) {
      throw new NumericalException("the energy is " + energy);
    }
    Map<String, Double> columns = values.observables();
    Specimen specimen =
        new Specimen(
            now().hamiltonian(),
            setup.scheme(),
            environment,
            values,
            new Course(settings.mode().course(), ledger.time, List.of()));
    setup
        .measurements()
        .forEach(
            measurement ->
                measurement
                    .track(specimen)
                    .forEach((name, value) -> Columns.put(columns, name, value)));
    if (setup.isDriven()) {
      columns.put("work", ledger.work);
    }
    if (settings.mode() == EvolutionSettings.Mode.REAL) {
      columns.put(
          "energyDrift",
          ledger.step == 0
              ? 0
              : energy - ledger.rowsAfter(-1).get(0).energyPerSite() - ledger.work);
    }
    pace.optimisation().ifPresent(search -> columns.put("gradientNorm", search.gradientNorm()));
    if (!setup.stage().minimises()) {
      columns.put("accumulatedTruncation", ledger.accumulatedTruncation);
    }
    columns.putAll(ledger.gates.lastStep());
    return new HistoryRow(
        ledger.stage + 1,
        ledger.step,
        tau(),
        ledger.time,
        energy,
        values.orderParameter(),
        label,
        columns);
  }

  RunObserver observer() {
    return observer;
  }
}
