package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Course;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Step;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.setup.Setup;
import org.jspecify.annotations.Nullable;

/** Takes one stage through its steps, going on from wherever the run state stands. */
final class StageLoop {
  private final Setup setup;
  private final EvolutionSettings settings;
  private final Schedule schedule;
  private final RunState run;
  private final PhaseTimer timer;
  private final RunObserver observer;
  private final DoubleSupplier clock;

  /** The last step always has a row, so this serves the stage's final measurement as well. */
  private EnvironmentScheme.@Nullable Solution ofLastRow;

  private @Nullable LocalValues lastValues;
  private @Nullable Ipeps stateOfLastRow;

  StageLoop(
      Setup setup, RunState run, PhaseTimer timer, RunObserver observer, DoubleSupplier clock) {
    this.setup = setup;
    this.settings = setup.stage().evolution();
    this.schedule = Schedule.of(setup, run);
    this.run = run;
    this.timer = timer;
    this.observer = observer;
    this.clock = clock;
  }

  /** Evolves a state, or goes on from the session that a checkpoint held. */
  Environment evolve(Ipeps start, Optional<Session> resumed) {
    Session current = resumed.orElseGet(() -> begin(start));
    schedule.saw(current);
    while (!doneWithTau() || run.position().tauIndex() < schedule.timeSteps().size() - 1) {
      if (doneWithTau()) {
        run.nextTau();
        schedule.saw(current);
      }
      current = step(current);
      run.timings()
          .note(clock.getAsDouble(), timer.seconds(), setup.wiring().get(Workers.class).flops());
      observer.stepped(run, current, stepsLeft());
    }
    Session finished = current.finish(setup.hamiltonian());
    schedule.saw(finished);
    return finished.environment();
  }

  /** The stage with H as it is at present. */
  Setup now() {
    return at(run.position().time());
  }

  private Setup at(double time) {
    return setup.isDriven() ? setup.at(time) : setup;
  }

  Schedule schedule() {
    return schedule;
  }

  /** How the evolution stands. */
  Result.Evolution evolution() {
    return new Result.Evolution(
        settings.mode().toString(),
        run.position().step(),
        run.position().time(),
        converged(),
        schedule.drift());
  }

  /** From scratch, so that the result depends on the state alone and not on how it was found. */
  EnvironmentScheme.Solution finalEnvironment(Ipeps state) {
    return ofLastRow == null || !ofLastRow.environment().state().tensors().equals(state.tensors())
        ? setup.scheme().converge(state)
        : ofLastRow;
  }

  /** The final energy as the update's own environment sees it. */
  double quickEnergy(Environment own) {
    return setup.stage().measuresConverged() || !lastRowIsOf(own)
        ? now().values(schedule.forHistory(own)).energyPerSite()
        : run.lastRow().energyPerSite();
  }

  /** Ends the stage, with a last row from its converged environment in place of any other. */
  void close(EnvironmentScheme.Solution solution, LocalValues values) {
    HistoryRow last = row(solution.environment(), values, label(solution.convergence()));
    if (run.position().step() > 0) {
      run.history().replaceLast(last);
    } else {
      run.history().add(last);
    }
  }

  /** Whether an evolution that was asked to converge has; null if it was not asked. */
  private @Nullable Boolean converged() {
    return settings.steps().isPresent() ? null : schedule.hasConverged();
  }

  private Session begin(Ipeps start) {
    observer.activity("preparing the first step");
    if (setup.stage().seeksGroundState()) {
      // The start is then only a guess, which need not have converged.
      run.evidence().forgetRaised();
    }
    try {
      Session first = setup.update().open(start);
      record(first);
      if (settings.mode() == EvolutionSettings.Mode.REAL) {
        run.conserve(now().values(finalEnvironment(start).environment()).energyPerSite());
      }

      return first;
    } catch (NumericalException e) {
      observer.failed(run, start);
      throw new NumericalException(
          "stage " + (run.position().stage() + 1) + ", before its first step: " + e.getMessage());
    }
  }

  private boolean doneWithTau() {
    return run.position().stepsAtTau() >= settings.stepLimit() || schedule.isDone();
  }

  private int stepsLeft() {
    return doneWithTau()
        ? 0
        : schedule
            .stepsLeft(settings.stepLimit() - run.position().stepsAtTau())
            .orElse(RunObserver.UNKNOWN);
  }

  private double tau() {
    return schedule.timeSteps().get(run.position().tauIndex());
  }

  private Session step(Session current) {
    int number = run.position().step() + 1;
    try {
      double middle = run.position().time() + tau() / 2;
      Step step =
          new Step(
              at(middle).hamiltonian(), settings.mode().exponent(tau()), settings.order(), number);
      run.gates().beginStep();
      Session next = current;
      double timeOfH = run.position().time();
      long nanoseconds = 0;
      for (Step part : setup.isDriven() ? step.parts() : List.of(step)) {
        addWork(next.environment(), timeOfH, part.hamiltonian().time());
        timeOfH = part.hamiltonian().time();
        Environment before = next.environment();
        long start = System.nanoTime();
        next = next.step(part);
        nanoseconds += System.nanoTime() - start;
        before.doubts().forEach(run::doubted);
      }
      run.timings().addStep(nanoseconds * 1e-9);
      if (!next.environment().state().tensors().stream().allMatch(Tensor::isFinite)) {
        throw new NumericalException("the state holds a NaN or an infinity");
      }
      run.stepped(tau(), setup.hamiltonian().physicalSites());
      settings.until().filter(any -> doneWithTau()).ifPresent(run::reach);
      addWork(next.environment(), timeOfH, run.position().time());
      schedule.saw(next);
      boolean measured =
          run.position().step() % setup.stage().measure().every().orElse(schedule.stepsPerRow())
                  == 0
              || doneWithTau();
      if (holdsFilling()) {
        next = atFilling(next, measured);
      }
      if (measured) {
        record(next);
      }
      return next;
    } catch (NumericalException | BadInputException e) {
      observer.failed(run, current.environment().state());
      throw new NumericalException(
          "stage %d, step %d (tau = %s): %s"
              .formatted(run.position().stage() + 1, number, tau(), e.getMessage()));
    }
  }

  private boolean holdsFilling() {
    return setup.stage().isThermal() && setup.stage().filling().isPresent();
  }

  private Session atFilling(Session stepped, boolean measured) {
    Hamiltonian hamiltonian = setup.hamiltonian();
    Fugacity.Held held =
        run.fugacity()
            .orElseGet(() -> Fugacity.atInfiniteTemperature(hamiltonian))
            .predicted(stepped.environment().state(), tau(), hamiltonian);
    if (measured) {
      held =
          held.fugacity()
              .corrected(
                  held.state(),
                  run.position().time() - run.lastRow().time(),
                  hamiltonian,
                  state -> timer.time("history", () -> convergedValues(state).particlesPerSite()));
    }
    if (!held.reached()) {
      run.doubted(
          Doubt.of(
              Doubt.UNCONVERGED,
              "no chemical potential gave the filling at β = %s. Try a smaller evolution.tau or environment.tolerance",
              run.position().time()));
    }
    run.holding(held.fugacity());
    return setup.update().reopen(held.state(), stepped.tensors());
  }

  /** That of the present state, if it was sought. */
  Optional<Double> chemicalPotential() {
    return setup.stage().mixed()
        ? run.fugacity()
            .filter(any -> holdsFilling())
            .map(held -> held.exponent() / run.position().time())
        : run.search()
            .filter(any -> setup.stage().leavesChemicalPotentialOpen())
            .map(ChemicalPotentialSearch::mu);
  }

  /** The particles on each site of a state, in its converged environment. */
  double particlesPerSite(Ipeps state) {
    return convergedValues(state).particlesPerSite();
  }

  /** H is constant within each part of a step, so all work is done where it jumps between them. */
  private void addWork(Environment own, double from, double to) {
    if (setup.isDriven() && from != to) {
      run.addWork(
          timer.time(
              "history",
              () -> {
                LocalValues values = convergedValues(own.state());
                return values.at(to).energyPerSite() - values.at(from).energyPerSite();
              }));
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

  private void record(Session session) {
    run.history().add(timer.time("history", () -> measure(session.environment())));
    stateOfLastRow = session.environment().state();
    schedule.saw(session);
  }

  /** A session may finish with an earlier state than its last. */
  private boolean lastRowIsOf(Environment own) {
    return own.state().equals(stateOfLastRow);
  }

  private HistoryRow measure(Environment own) {
    if (!setup.stage().measuresConverged()) {
      Environment quick = schedule.forHistory(own);
      return row(quick, now().values(quick), "quick");
    }
    LocalValues values = convergedValues(own.state());
    EnvironmentScheme.Solution solution = finalEnvironment(own.state());
    solution.environment().doubts().forEach(run::doubted);
    return row(
        solution.environment(),
        setup.isDriven() ? values.at(run.position().time()) : values,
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
            new Course(settings.mode().course(), run.position().time(), List.of()));
    setup
        .measurements()
        .forEach(
            measurement ->
                measurement
                    .track(specimen)
                    .forEach((name, value) -> Columns.put(columns, name, value)));
    if (setup.isDriven()) {
      columns.put("work", run.balance().work());
    }
    if (settings.mode() == EvolutionSettings.Mode.REAL) {
      columns.put(
          "energyDrift",
          run.position().step() == 0
              ? 0
              : energy - run.rowsOfStage().get(0).energyPerSite() - run.balance().work());
    }
    chemicalPotential().ifPresent(mu -> columns.put("chemicalPotential", mu));
    columns.putAll(schedule.columns());
    columns.putAll(run.gates().lastStep());
    return new HistoryRow(
        run.position().stage() + 1,
        run.position().step(),
        tau(),
        run.position().time(),
        energy,
        values.orderParameter(),
        label,
        columns);
  }

  RunObserver observer() {
    return observer;
  }
}
