package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Catalog;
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
    Optional<Environment> carried = own.filter(any -> pruned.isEmpty());
    Optional<Doubt> rival =
        carried.flatMap(
            environment ->
                Doubts.rivalFixedPoint(
                        setup,
                        values.energyPerSite(),
                        environment,
                        evolver.quickEnergy(environment))
                    .or(() -> Doubts.setback(setup, ledger.rowsAfter(-1), environment)));
    boolean earlierFellShort = ledger.fellShort;
    evolver.close(solution, values);
    this.measured =
        Reading.of(
            setup,
            solution,
            values,
            ledger.course(setup.stage().evolution().mode().course()),
            lastStage,
            evolver.observer().notebook(state));
    ledger.addColumns(measured.findings().columns());
    enter(catalog, rival, earlierFellShort);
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

  private void enter(Catalog catalog, Optional<Doubt> rival, boolean earlierFellShort) {
    List<Doubt> arisen =
        Doubts.unconverged(measured, evolver.evolution(), evolver.pace().optimisation());
    rival.ifPresent(arisen::add);
    boolean converged = arisen.isEmpty();
    Doubts.chi(measured, scale).ifPresent(arisen::add);
    arisen.addAll(evolver.pace().doubts());
    measured.findings().doubts().stream()
        .filter(doubt -> !doubt.kind().equals(Doubt.UNCONVERGED))
        .forEach(arisen::add);
    if (earlierFellShort) {
      doubts.add(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the evolution of an earlier stage did not converge. Try a larger evolution.max-steps there"));
    }

    List<Doubt> lasting =
        new StateDoubts(catalog, setup, ledger, state, measured.values()).all(hasArrived());
    arisen.addAll(lasting);
    arisen.forEach(doubt -> LOG.warn("Stage {}: {}", ledger.stage + 1, doubt.message()));
    ledger.stageEnds.add(measured.stageEnd(converged, List.copyOf(arisen), ledger));

    List<Doubt> inherited =
        new ArrayList<>(setup.stage().seeksGroundState() ? List.of() : ledger.inherited);
    doubts.addAll(inherited);
    doubts.addAll(arisen);
    lasting.forEach(
        doubt ->
            inherited.add(
                Doubt.of(doubt.kind(), "in stage %d, %s", ledger.stage + 1, doubt.message())));
    ledger.inherited = List.copyOf(inherited);
  }

  /** Whether the stage made enough steps to be expected near a ground state. */
  private boolean hasArrived() {
    return setup.stage().evolution().mode() == EvolutionSettings.Mode.IMAGINARY
        && (evolver.pace().isDone() || (ledger.stage == 0 && setup.competes()))
        && measured.chiError() < 10 * Doubts.tolerableChiError(scale);
  }
}
