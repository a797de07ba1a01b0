package org.jpeps.launcher.internal.run;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.config.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run: its threads, and its stages in turn. */
public final class Runner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

  private final Workers workers;
  private final PhaseTimer timer = new PhaseTimer();
  private final List<Setup> setups = new ArrayList<>();
  private Ledger ledger = new Ledger();

  /** When the run would have begun, had it never been interrupted. */
  private long created = System.nanoTime();

  /**
   * Constructs and checks every stage, but does no work.
   *
   * @throws BadInputException if the plugins refuse the experiment
   */
  public Runner(Experiment experiment, int threads, UpdateListener listener) {
    workers = new Workers(threads);
    UpdateListener both =
        report -> {
          ledger.gates.bondUpdated(report);
          listener.bondUpdated(report);
        };
    for (Stage stage : experiment.stages()) {
      Wiring.Services services =
          new Wiring.Services(
              workers,
              new Seed(stage.seed()),
              new BondDimension(stage.bondDimension()),
              timer,
              both);
      Setup previous = Iterables.getLast(setups, null);
      setups.add(
          stage
              .configuration()
              .blaming(() -> Setup.of(stage, experiment.catalog(), services, previous)));
    }
  }

  /** A run whose gates only the ledger hears of. */
  public Runner(Experiment experiment, int threads) {
    this(experiment, threads, report -> {});
  }

  public List<Setup> setups() {
    return Collections.unmodifiableList(setups);
  }

  public Outcome run(RunObserver observer) {
    observer.activity("preparing the starting state");
    return runStages(timer.time("start", setups.get(0)::initialState), Optional.empty(), observer);
  }

  /** Goes on from a checkpoint of this same experiment. */
  public Outcome resume(Checkpoint checkpoint, RunObserver observer) {
    ledger = checkpoint.ledger();
    ledger.phases.forEach(timer::add);
    created -= (long) (ledger.seconds * 1e9);
    Environment carried =
        setups.get(ledger.stage).update().resume(checkpoint.state(), checkpoint.carried());
    return runStages(checkpoint.state(), Optional.of(carried), observer);
  }

  private Outcome runStages(Ipeps start, Optional<Environment> carried, RunObserver observer) {
    Ipeps state = start;
    while (true) {
      Setup setup = setups.get(ledger.stage);
      Outcome outcome =
          runStage(
              setup,
              state.tiledOnto(setup.hamiltonian().cell()),
              carried.filter(any -> ledger.step > 0),
              observer);

      if (ledger.stage == setups.size() - 1) {
        return outcome;
      }
      state = outcome.state();
      ledger.nextStage(
          setups.get(ledger.stage + 1).stage().evolution().mode()
              == setup.stage().evolution().mode());
    }
  }

  @Override
  public void close() {
    workers.close();
  }

  private Outcome runStage(
      Setup setup, Ipeps start, Optional<Environment> carried, RunObserver observer) {
    Evolver evolver = new Evolver(setup, ledger, timer, observer, this::elapsedSeconds);
    boolean evolves = setup.stage().evolution().stepLimit() > 0;
    Optional<Environment> own =
        evolves ? Optional.of(evolver.evolve(start, carried)) : Optional.empty();
    Ipeps state = own.map(Environment::state).orElse(start);
    observer.activity("converging the environment");
    try {
      Measurement measured = timer.time("measurement", () -> conclude(setup, evolver, state, own));
      Result.Timing timing =
          new Result.Timing(ledger.medianStepSeconds(), elapsedSeconds(), timer.seconds());
      return new Outcome(
          measured.result(ledger, evolver.evolution(), timing), state, List.copyOf(ledger.history));
    } catch (NumericalException e) {
      observer.failed(ledger, state);
      throw new NumericalException(
          "stage " + (ledger.stage + 1) + ", measurement: " + e.getMessage());
    }
  }

  /** Measures a stage's final state, and enters it in the ledger with any doubts about it. */
  private Measurement conclude(
      Setup setup, Evolver evolver, Ipeps state, Optional<Environment> own) {
    Measurement measured =
        Measurement.of(setup, evolver.finalEnvironment(state), ledger.stage == setups.size() - 1);
    List<String> doubts = Doubts.about(measured, evolver.evolution());
    own.flatMap(carried -> Doubts.rivalFixedPoint(measured, carried, evolver.quickEnergy(carried)))
        .ifPresent(doubts::add);
    doubts.forEach(doubt -> LOG.warn("Stage {}: {}", ledger.stage + 1, doubt));
    evolver.close(measured);
    ledger.stageEnds.add(measured.stageEnd(doubts.isEmpty(), ledger));
    return measured;
  }

  private double elapsedSeconds() {
    return (System.nanoTime() - created) * 1e-9;
  }
}
