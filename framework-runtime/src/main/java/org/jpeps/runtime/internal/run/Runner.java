package org.jpeps.runtime.internal.run;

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
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Outcome;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.setup.Memory;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.states.StoredDoubts;
import org.jpeps.runtime.internal.wiring.Wiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run: its threads, and its stages in turn. */
public final class Runner implements Computation {

  private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

  private final Workers workers;
  private final PhaseTimer timer = new PhaseTimer();

  private final Stages stages;
  private RunState run = RunState.fresh();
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
            run.gates().bondUpdated(report);
            listener.bondUpdated(report);
          }

          @Override
          public void doubted(Doubt doubt) {
            run.doubted(doubt);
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
              (task, from) -> waypoints.of(placeInRun() + ", " + task, from));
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
    stages = new Stages(setups);
  }

  /** A run whose gates only the run state hears of. */
  public Runner(Experiment experiment, int threads) {
    this(experiment, threads, report -> {});
  }

  public List<Setup> setups() {
    return stages.all();
  }

  @Override
  public Memory memory(int threads) {
    return Memory.of(setups(), threads);
  }

  @Override
  public List<String> plan() {
    return Plans.of(setups());
  }

  @Override
  public Outcome run(RunObserver observer) {
    return workers.within(() -> begun(observer));
  }

  @Override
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
    run.evidence().inherit(StoredDoubts.of(stages.get(0).wiring().get(InitialState.class)));
    beginSearch();
    return runStages(firstStart(), Optional.empty(), observer);
  }

  private Ipeps firstStart() {
    TrialRuns.Start start = timer.time("start", stages::firstStart);
    run.evidence().noteTrials(start.results());
    return start.state();
  }

  private void beginSearch() {
    if (present().stage().seeksChemicalPotential()) {
      goOnWith(ChemicalPotentialSearch.from(run.search().orElse(null)));
    } else if (present().stage().keepsChemicalPotential()) {
      run.search().ifPresent(this::goOnWith);
    }
  }

  private void goOnWith(ChemicalPotentialSearch search) {
    run.searching(search);
    stages.setChemicalPotential(run.position().stage(), search.mu());
  }

  /** The next chemical potential to try after a stage has reached a state, unless that will do. */
  private Optional<ChemicalPotentialSearch> nextTrial(StageLoop loop, Ipeps state) {
    if (!present().stage().seeksChemicalPotential()) {
      return Optional.empty();
    }
    double density = timer.time("history", () -> loop.particlesPerSite(state));
    ChemicalPotentialSearch search = run.search().orElseThrow().after(density);
    LOG.info("mu = {} gives n = {}", search.mu(), density);
    run.searching(search);
    return search.next(
        present().stage().filling().orElseThrow().perSite(),
        present().withChemicalPotential(0).scale().largest());
  }

  private Setup present() {
    return stages.get(run.position().stage());
  }

  /** Tells the waypoints of different stages and trials apart. */
  private String placeInRun() {
    return "stage "
        + run.position().stage()
        + run.search().map(search -> " at mu = " + search.mu()).orElse("");
  }

  private Outcome resumed(Checkpoint checkpoint, RunObserver observer) {
    waypoints = observer.waypoints();
    run = checkpoint.run();
    created -= (long) (run.timings().continueOn(timer, workers) * 1e9);
    stages.moveTo(run.position().stage(), checkpoint.state().cell());
    stages.followWaveVector(run.position().stage(), checkpoint.state());
    run.search()
        .filter(
            any ->
                present().stage().seeksChemicalPotential()
                    || present().stage().keepsChemicalPotential())
        .ifPresent(this::goOnWith);
    Session carried =
        stages
            .get(run.position().stage())
            .update()
            .reopen(checkpoint.state(), checkpoint.carried());
    return runStages(checkpoint.state(), Optional.of(carried), observer);
  }

  @Override
  public void close() {
    workers.close();
  }

  private Outcome runStages(Ipeps start, Optional<Session> carried, RunObserver observer) {
    Outcome outcome = runStage(start, carried, observer);
    while (!atLastStage()) {
      Stage last = stages.get(run.position().stage()).stage();
      Stage next = stages.get(run.position().stage() + 1).stage();
      run.nextStage(
          next.evolution().mode() == last.evolution().mode(), next.sharesHamiltonianWith(last));
      beginSearch();
      outcome = runStage(outcome.state(), Optional.empty(), observer);
    }
    return outcome;
  }

  private Outcome runStage(Ipeps given, Optional<Session> carried, RunObserver observer) {
    if (run.position().stage() > 0 && carried.isEmpty()) {
      observer.activity("preparing stage " + (run.position().stage() + 1));
    }
    Ipeps start = carried.isPresent() ? given : reviewed(given);
    Setup setup = present();
    StageLoop loop = new StageLoop(setup, run, timer, observer, this::elapsedSeconds);
    boolean evolves = setup.stage().evolution().stepLimit() > 0;
    Optional<Environment> own =
        evolves ? Optional.of(loop.evolve(start, carried)) : Optional.empty();
    Ipeps state = own.map(Environment::state).orElse(start);
    observer.activity("converging the environment");
    Optional<ChemicalPotentialSearch> another = nextTrial(loop, state);
    if (another.isPresent()) {
      run.repeatStage();
      goOnWith(another.get());
      // A first stage starts afresh, so that its density depends on μ alone.
      return runStage(
          run.position().stage() == 0 ? firstStart() : state, Optional.empty(), observer);
    }
    try {
      FinalMeasurement measurement =
          timer.time(
              "measurement",
              () ->
                  new FinalMeasurement(
                      loop.now().following(state), loop, run, state, own, atLastStage()));
      return measurement.outcome(
          run.timings()
              .summary(timer, elapsedSeconds(), workers.flops(), loop.schedule().optimisation()));
    } catch (NumericalException e) {
      observer.failed(run, state);
      throw new NumericalException(
          "stage " + (run.position().stage() + 1) + ", measurement: " + e.getMessage());
    } catch (RuntimeException e) {
      observer.failed(run, state);
      throw e;
    }
  }

  /** The state on the stage's cell, or the one that trial runs put in its place. */
  private Ipeps reviewed(Ipeps given) {
    Setup setup = present();
    Ipeps tiled = setup.adopted(given);
    stages.followWaveVector(run.position().stage(), tiled);
    run.timings().beginStage(timer);
    Optional<TrialRuns.Start> chosen =
        timer.time("start", () -> stages.review(run.position().stage(), tiled));
    chosen.ifPresent(found -> run.evidence().noteTrials(found.results()));
    Ipeps start = chosen.map(TrialRuns.Start::state).orElse(tiled);
    return timer.time(
        "start",
        () -> stages.bestAlternative(run.position().stage(), start, run.evidence().trials()));
  }

  private boolean atLastStage() {
    return run.position().stage() == stages.all().size() - 1;
  }

  private double elapsedSeconds() {
    return (System.nanoTime() - created) * 1e-9;
  }
}
