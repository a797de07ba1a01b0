package org.jpeps.launcher.internal.run;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.NumericalException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.config.Stage;
import org.jpeps.launcher.internal.start.StartSearch;
import org.jpeps.launcher.internal.states.StoredDoubts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run: its threads, and its stages in turn. */
public final class Runner implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

  private final Workers workers;
  private final PhaseTimer timer = new PhaseTimer();
  private final Catalog catalog;
  private final Stages stages;
  private Ledger ledger = new Ledger();
  private Waypoints waypoints = Waypoints.NONE;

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
        new UpdateListener() {
          @Override
          public void bondUpdated(BondReport report) {
            ledger.gates.bondUpdated(report);
            listener.bondUpdated(report);
          }

          @Override
          public void doubted(Doubt doubt) {
            ledger.doubted(doubt);
            listener.doubted(doubt);
          }
        };
    List<Setup> setups = new ArrayList<>();
    for (Stage stage : experiment.stages()) {
      Wiring.Services services =
          new Wiring.Services(
              workers,
              new Seed(stage.seed()),
              new BondDimension(stage.bondDimension()),
              timer,
              both,
              (task, from) -> waypoints.of("stage " + ledger.stage + ", " + task, from));
      Setup previous = Iterables.getLast(setups, null);
      setups.add(
          stage
              .configuration()
              .blaming(() -> Setup.of(stage, experiment.catalog(), services, previous)));
    }
    for (Setup setup : setups) {
      setup
          .stage()
          .configuration()
          .blaming(() -> setup.checkedForMeasuring(setup.equals(Iterables.getLast(setups))));
    }
    catalog = experiment.catalog();
    stages = new Stages(catalog, setups);
  }

  /** A run whose gates only the ledger hears of. */
  public Runner(Experiment experiment, int threads) {
    this(experiment, threads, report -> {});
  }

  public List<Setup> setups() {
    return stages.all();
  }

  public Outcome run(RunObserver observer) {
    return workers.within(() -> begun(observer));
  }

  /** Goes on from a checkpoint of this same experiment. */
  public Outcome resume(Checkpoint checkpoint, RunObserver observer) {
    return workers.within(() -> resumed(checkpoint, observer));
  }

  private Outcome begun(RunObserver observer) {
    if (setups().stream().anyMatch(setup -> setup.hamiltonian().isDriven())
        && setups().stream().noneMatch(Setup::isDriven)) {
      LOG.warn("The model depends on t, which stays 0 outside evolution.mode = real");
    }
    waypoints = observer.waypoints();
    observer.activity("preparing the starting state");
    ledger.followsHamiltonian = true;
    ledger.inherited = StoredDoubts.of(stages.get(0).wiring().get(InitialState.class));
    StartSearch.Chosen start = timer.time("start", stages::firstStart);
    ledger.verdict = start.verdict();
    return runStages(start.state(), Optional.empty(), observer);
  }

  private Outcome resumed(Checkpoint checkpoint, RunObserver observer) {
    waypoints = observer.waypoints();
    ledger = checkpoint.ledger();
    ledger.phases.forEach(timer::add);
    created -= (long) (ledger.seconds * 1e9);
    stages.moveTo(ledger.stage, checkpoint.state().cell());
    stages.followPitch(ledger.stage, checkpoint.state());
    Environment carried =
        stages.get(ledger.stage).update().resume(checkpoint.state(), checkpoint.carried());
    return runStages(checkpoint.state(), Optional.of(carried), observer);
  }

  @Override
  public void close() {
    workers.close();
  }

  private Outcome runStages(Ipeps start, Optional<Environment> carried, RunObserver observer) {
    Outcome outcome = runStage(start, carried, observer);
    while (!atLastStage()) {
      Stage last = stages.get(ledger.stage).stage();
      Stage next = stages.get(ledger.stage + 1).stage();
      ledger.nextStage(
          next.evolution().mode() == last.evolution().mode(), next.sharesHamiltonianWith(last));
      outcome = runStage(outcome.state(), Optional.empty(), observer);
    }
    return outcome;
  }

  private Outcome runStage(Ipeps given, Optional<Environment> carried, RunObserver observer) {
    if (ledger.stage > 0 && carried.isEmpty()) {
      observer.activity("preparing stage " + (ledger.stage + 1));
    }
    Ipeps start = carried.isPresent() ? given : reviewed(given);
    Setup setup = stages.get(ledger.stage);
    Evolver evolver = new Evolver(setup, ledger, timer, observer, this::elapsedSeconds);
    boolean evolves = setup.stage().evolution().stepLimit() > 0;
    Optional<Environment> own =
        evolves ? Optional.of(evolver.evolve(start, carried)) : Optional.empty();
    Ipeps state = own.map(Environment::state).orElse(start);
    observer.activity("converging the environment");
    try {
      Conclusion conclusion =
          timer.time(
              "measurement",
              () ->
                  new Conclusion(
                      catalog,
                      evolver.now().following(state),
                      evolver,
                      ledger,
                      state,
                      own,
                      atLastStage()));
      Double perGradient =
          evolver
              .pace()
              .optimisation()
              .map(made -> (gradientSeconds() - ledger.gradientSecondsBefore) / made.gradients())
              .orElse(null);
      return conclusion.outcome(
          new Result.Timing(
              ledger.medianStepSeconds(), perGradient, elapsedSeconds(), timer.seconds()));
    } catch (NumericalException e) {
      observer.failed(ledger, state);
      throw new NumericalException(
          "stage " + (ledger.stage + 1) + ", measurement: " + e.getMessage());
    } catch (RuntimeException e) {
      observer.failed(ledger, state);
      throw e;
    }
  }

  /** The state on the stage's cell, or the one that trial runs put in its place. */
  private Ipeps reviewed(Ipeps given) {
    Setup setup = stages.get(ledger.stage);
    Ipeps tiled = setup.adopted(given);
    if (setup.scheme().needsSquareSymmetry()
        && !setup.stage().minimises()
        && !SquareSymmetry.isHeldBy(tiled)) {
      throw new BadInputException(
          "environment.type: this state lacks the square's symmetry, which %s needs. ctm takes any"
              .formatted(setup.stage().type(Kind.ENVIRONMENT)));
    }
    stages.followPitch(ledger.stage, tiled);
    ledger.gradientSecondsBefore = gradientSeconds();
    Optional<StartSearch.Chosen> chosen =
        timer.time("start", () -> stages.review(ledger.stage, tiled));
    chosen.ifPresent(found -> ledger.verdict = found.verdict());
    Ipeps start = chosen.map(StartSearch.Chosen::state).orElse(tiled);
    return timer.time("start", () -> stages.againstRivals(ledger.stage, start, ledger.verdict));
  }

  private double gradientSeconds() {
    return timer.seconds().getOrDefault(Minimiser.Progress.PHASE, 0.0);
  }

  private boolean atLastStage() {
    return ledger.stage == stages.all().size() - 1;
  }

  private double elapsedSeconds() {
    return (System.nanoTime() - created) * 1e-9;
  }
}
