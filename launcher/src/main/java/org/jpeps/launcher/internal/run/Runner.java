package org.jpeps.launcher.internal.run;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.config.Stage;
import org.jpeps.launcher.internal.measure.Correlators;
import org.jpeps.launcher.internal.measure.LocalTables;
import org.jpeps.launcher.internal.measure.TransferMatrices;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run: its threads, its stages in turn, and the measurement at the end of each. */
public final class Runner implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Runner.class);
  private static final int RESULT_FORMAT = 1;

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
      // From scratch, so that the result depends on the state alone and not on how it was found.
      EnvironmentScheme.Solution solution =
          timer.time("measurement", () -> setup.scheme().converge(state));

      return new Outcome(
          measure(setup, solution, evolver, own), state, List.copyOf(ledger.history));
    } catch (NumericalException e) {
      observer.failed(ledger, state);
      throw new NumericalException(
          "stage " + (ledger.stage + 1) + ", measurement: " + e.getMessage());
    }
  }

  private Result measure(
      Setup setup,
      EnvironmentScheme.Solution solution,
      Evolver evolver,
      Optional<Environment> own) {
    long start = System.nanoTime();
    Stage stage = setup.stage();
    Environment environment = solution.environment();
    LocalValues values = setup.values(environment);
    evolver.close(solution, values);
    List<Result.TransferMatrix> transfer =
        setup.wiring().get(TransferMatrices.class).of(environment);
    boolean last = ledger.stage == setups.size() - 1;
    List<Result.Correlator> correlators =
        setup
            .wiring()
            .get(Correlators.class)
            .of(
                environment,
                setup.hamiltonian(),
                last ? setup.correlators() : List.of(),
                stage.measure().distance());
    timer.add("measurement", (System.nanoTime() - start) * 1e-9);

    Result.Evolution evolution =
        new Result.Evolution(
            stage.evolution().mode().toString(),
            ledger.step,
            ledger.time,
            evolver.converged(),
            ledger.drift);
    List<String> doubts = Doubts.about(solution.convergence(), evolution, transfer);
    own.flatMap(carried -> Doubts.rivalFixedPoint(setup, carried, values.energyPerSite()))
        .ifPresent(doubts::add);

    doubts.forEach(doubt -> LOG.warn("Stage {}: {}", ledger.stage + 1, doubt));
    ledger.fellShort |= Objects.equals(evolution.converged(), false);
    Double length = TransferMatrices.largestLength(transfer);
    ledger.stageEnds.add(
        new Result.StageEnd(
            stage.bondDimension(),
            setup.scheme().chi(),
            values.energyPerSite(),
            values.orderParameter(),
            length,
            doubts.isEmpty(),
            ledger.gates.summary().lastSteps()));
    return new Result(
        RESULT_FORMAT,
        Versions.of(setup.wiring().get(Backend.class)),
        values.energyPerSite(),
        values.orderParameter(),
        values.observables(),
        length,
        doubts.isEmpty() && !ledger.fellShort,
        solution.convergence(),
        evolution,
        List.copyOf(ledger.stageEnds),
        LocalTables.sites(setup.hamiltonian(), values),
        LocalTables.bonds(setup.hamiltonian(), values),
        correlators,
        transfer,
        ledger.gates.summary(),
        new Result.Timing(ledger.medianStepSeconds(), elapsedSeconds(), timer.seconds()));
  }

  private double elapsedSeconds() {
    return (System.nanoTime() - created) * 1e-9;
  }
}
