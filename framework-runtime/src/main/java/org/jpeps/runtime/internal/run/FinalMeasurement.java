package org.jpeps.runtime.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.setup.Steps;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures a stage's final state, and enters it in the run state with any doubts about it. */
final class FinalMeasurement {
  private static final Logger LOG = LoggerFactory.getLogger(FinalMeasurement.class);

  /** A search that ends with a larger residual has found no fixed point to compare with another. */
  private static final double UNSETTLED = 1e-3;

  private final Setup setup;
  private final Optional<RisingChi> rising;
  private final EnergyScale scale;
  private final StageLoop loop;
  private final RunState run;
  private final Ipeps state;
  private final MeasuredState measured;
  private final List<Doubt> doubts = new ArrayList<>();

  /** Concludes the stage; {@code own} is the update's environment, if it made any steps. */
  FinalMeasurement(
      Setup stage,
      StageLoop loop,
      RunState run,
      Ipeps reached,
      Optional<Environment> own,
      boolean lastStage) {
    this.scale = stage.scale();
    this.loop = loop;
    this.run = run;
    Optional<RisingChi> ofWhole = RisingChi.of(stage, reached, loop);
    EnvironmentScheme.Solution whole =
        ofWhole
            .map(found -> found.measured().solution())
            .orElseGet(() -> loop.finalEnvironment(reached));
    Optional<EnvironmentScheme.Solution> pruned =
        stage.stage().seeksGroundState()
            ? stage.trials().withoutLoopCorrelations(stage.plan(), whole)
            : Optional.empty();
    this.state =
        pruned
            .map(solution -> solution.environment().state())
            .orElse(reached)
            .withSpiral(stage.hamiltonian().frame().spiral());
    this.rising = pruned.isEmpty() ? ofWhole : RisingChi.of(stage, state, loop);
    this.setup = rising.map(RisingChi::setup).orElse(stage);
    EnvironmentScheme.Solution solution =
        rising.map(found -> found.measured().solution()).orElse(pruned.orElse(whole));
    LocalValues values =
        rising
            .map(found -> found.measured().values())
            .orElseGet(() -> stage.values(solution.environment()));
    Optional<Environment> carried =
        own.filter(any -> pruned.isEmpty() && solution.convergence().residual() < UNSETTLED);
    Optional<Doubt> rival =
        carried.flatMap(
            environment ->
                MeasurementDoubts.rivalFixedPoint(
                        stage, values.energyPerSite(), environment, loop.quickEnergy(environment))
                    .or(
                        () ->
                            loop.schedule()
                                .energyJump()
                                .filter(any -> MeasurementDoubts.hasBoundary(environment))));
    loop.close(solution, values);
    loop.observer().activity("measuring");
    this.measured =
        MeasuredState.of(
                setup,
                solution,
                values,
                rising.map(RisingChi::estimate),
                run.history()
                    .course(setup.stage().evolution().mode().course(), run.position().time()),
                lastStage,
                notebook())
            .with(chemicalPotential());
    run.history().addColumns(measured.findings().columns());
    enter(solution.environment(), rival);
    if (setup.hamiltonian().chemicalPotential() != 0) {
      run.history()
          .leaveOutChemicalPotential(
              run.position().stage(), setup.hamiltonian().chemicalPotential());
    }
  }

  Outcome outcome(Result.Timing timing) {
    return new Outcome(
        measured.result(
            run, List.copyOf(doubts), loop.evolution(), loop.schedule().optimisation(), timing),
        state,
        List.copyOf(run.rows()));
  }

  private Findings chemicalPotential() {
    Findings found =
        loop.chemicalPotential()
            .map(mu -> Findings.NONE.with("chemicalPotential", mu))
            .orElse(Findings.NONE);
    return search()
        .map(search -> found.with("chemicalPotentialTrials", search.tried()))
        .orElse(found);
  }

  private Optional<ChemicalPotentialSearch> search() {
    return run.search().filter(any -> setup.stage().seeksChemicalPotential());
  }

  /** The observer's, which also says what piece is being measured. */
  private Notebook notebook() {
    Notebook kept = loop.observer().notebook(state);
    return (name, work) -> {
      loop.observer().status(name);
      return kept.kept(name, work);
    };
  }

  /**
   * Doubts about the measurement stay with this stage. Those about the state, which no better
   * measurement would lift, pass on to later stages.
   */
  private void enter(Environment environment, Optional<Doubt> rival) {
    Result.Evolution evolution = loop.evolution();
    List<Doubt> ofState = new ArrayList<>(loop.schedule().doubts(evolution));
    rival.ifPresent(ofState::add);
    search()
        .flatMap(search -> search.doubt(setup.stage().filling().orElseThrow().perSite()))
        .ifPresent(ofState::add);
    ofState.addAll(run.evidence().raisedBySteps(setup.stage(), run.position().step()));
    ofState.addAll(
        new StateDoubts(setup, run, state, measured.values()).all(hasArrived(evolution)));

    List<Doubt> arisen = new ArrayList<>();
    MeasurementDoubts.environment(measured.convergence()).ifPresent(arisen::add);
    arisen.addAll(environment.doubts());
    rising
        .map(RisingChi::shortfall)
        .orElseGet(() -> MeasurementDoubts.chi(setup, measured.convergence(), measured.chiError()))
        .ifPresent(arisen::add);
    arisen.addAll(measured.findings().doubts());
    arisen.addAll(ofState);
    arisen.forEach(doubt -> LOG.warn("Stage {}: {}", run.position().stage() + 1, doubt.message()));

    doubts.addAll(
        run.evidence()
            .passOn(
                setup.stage(),
                run.position().stage() + 1,
                evolution,
                setup.steps() == Steps.ITERATIONS,
                ofState));
    doubts.addAll(arisen);
    run.history()
        .endStage(
            measured.stageEnd(
                MeasurementDoubts.allowConvergence(arisen), List.copyOf(arisen), run));
  }

  /** Whether the stage made enough steps to be expected near a ground state. */
  private boolean hasArrived(Result.Evolution evolution) {
    return setup.stage().evolution().mode() == EvolutionSettings.Mode.IMAGINARY
        && (loop.schedule().isDone() || (run.position().stage() == 0 && setup.competes()))
        && !loop.schedule().wasCutShort(evolution)
        && measured.chiError().orElse(Double.POSITIVE_INFINITY)
            < 10 * MeasurementDoubts.tolerableChiError(scale);
  }
}
