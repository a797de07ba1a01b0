package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.state.Ipeps;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.config.EvolutionSettings;
import org.jpeps.launcher.internal.start.IdleLinks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Measures a stage's final state, and enters it in the ledger with any doubts about it. */
final class Conclusion {
  private static final Logger LOG = LoggerFactory.getLogger(Conclusion.class);

  /** A search that ends with a larger residual has found no fixed point to compare with another. */
  private static final double UNSETTLED = 1e-3;

  private final Setup setup;
  private final EnergyScale scale;
  private final Evolver evolver;
  private final Ledger ledger;
  private final Ipeps state;
  private final Reading measured;
  private final List<Doubt> doubts = new ArrayList<>();

  /** Concludes the stage; {@code own} is the update's environment, if it made any steps. */
  Conclusion(
      Catalog catalog,
      Setup setup,
      Evolver evolver,
      Ledger ledger,
      Ipeps reached,
      Optional<Environment> own,
      boolean lastStage) {
    this.setup = setup;
    this.scale = setup.scale();
    this.evolver = evolver;
    this.ledger = ledger;
    EnvironmentScheme.Solution whole = evolver.finalEnvironment(reached);
    Optional<EnvironmentScheme.Solution> pruned =
        setup.stage().seeksGroundState()
            ? new IdleLinks(catalog, setup.stage(), setup.wiring(), setup.hamiltonian(), scale)
                .pruned(whole)
            : Optional.empty();
    this.state =
        pruned
            .map(solution -> solution.environment().state())
            .orElse(reached)
            .withSpiral(setup.hamiltonian().frame().spiral());
    EnvironmentScheme.Solution solution = pruned.orElse(whole);
    LocalValues values = setup.values(solution.environment());
    Optional<Environment> carried =
        own.filter(any -> pruned.isEmpty() && solution.convergence().residual() < UNSETTLED);
    Optional<Doubt> rival =
        carried.flatMap(
            environment ->
                Doubts.rivalFixedPoint(
                        setup,
                        values.energyPerSite(),
                        environment,
                        evolver.quickEnergy(environment))
                    .or(() -> Doubts.setback(setup, ledger.rowsAfter(-1), environment)));
    evolver.close(solution, values);
    evolver.observer().activity("measuring");
    this.measured =
        Reading.of(
            setup,
            solution,
            values,
            ledger.course(setup.stage().evolution().mode().course()),
            lastStage,
            notebook());
    ledger.addColumns(measured.findings().columns());
    enter(catalog, solution.environment(), rival);
  }

  Outcome outcome(Result.Timing timing) {
    return new Outcome(
        measured.result(
            ledger,
            List.copyOf(doubts),
            evolver.evolution(),
            evolver.pace().optimisation(),
            timing),
        state,
        List.copyOf(ledger.history));
  }

  /** The observer's, which also says what piece is being measured. */
  private Notebook notebook() {
    Notebook kept = evolver.observer().notebook(state);
    return (name, work) -> {
      evolver.observer().status(name);
      return kept.kept(name, work);
    };
  }

  /**
   * Doubts about the measurement stay with this stage. Those about the state, which no better
   * measurement would lift, pass on to later stages.
   */
  private void enter(Catalog catalog, Environment environment, Optional<Doubt> rival) {
    Result.Evolution evolution = evolver.evolution();
    List<Doubt> ofSteps = evolver.pace().doubts(evolution);
    List<Doubt> ofState = new ArrayList<>(ofSteps);
    rival.ifPresent(ofState::add);
    ofState.addAll(Inheritance.raisedBySteps(setup.stage(), ledger));
    ofState.addAll(
        new StateDoubts(catalog, setup, ledger, state, measured.values()).all(hasArrived(ofSteps)));

    List<Doubt> arisen = new ArrayList<>();
    Doubts.environment(measured.convergence()).ifPresent(arisen::add);
    arisen.addAll(environment.doubts());
    Doubts.chi(measured, scale).ifPresent(arisen::add);
    arisen.addAll(measured.findings().doubts());
    arisen.addAll(ofState);
    arisen.forEach(doubt -> LOG.warn("Stage {}: {}", ledger.stage + 1, doubt.message()));

    doubts.addAll(Inheritance.passOn(setup.stage(), ledger, evolution, ofState));
    doubts.addAll(arisen);
    ledger.stageEnds.add(
        measured.stageEnd(Doubts.allowConvergence(arisen), List.copyOf(arisen), ledger));
  }

  /** Whether the stage made enough steps to be expected near a ground state. */
  private boolean hasArrived(List<Doubt> ofSteps) {
    boolean cutShort =
        setup.stage().minimises()
            && ledger.step >= setup.stage().evolution().stepLimit()
            && !Doubts.allowConvergence(ofSteps);
    return setup.stage().evolution().mode() == EvolutionSettings.Mode.IMAGINARY
        && (evolver.pace().isDone() || (ledger.stage == 0 && setup.competes()))
        && !cutShort
        && measured.chiError().orElse(Double.POSITIVE_INFINITY)
            < 10 * Doubts.tolerableChiError(scale);
  }
}
