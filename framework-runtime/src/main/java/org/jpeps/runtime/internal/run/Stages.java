package org.jpeps.runtime.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.setup.Setup;

/** The setups of a run's stages, which follow the state when a search moves it to another cell. */
final class Stages {

  private List<Setup> setups;

  Stages(List<Setup> setups) {

    this.setups = List.copyOf(setups);
  }

  List<Setup> all() {
    return setups;
  }

  Setup get(int stage) {
    return setups.get(stage);
  }

  /** Puts a stage on a state's cell, unless its own holds that. */
  void follow(int stage, UnitCell cell) {
    if (!get(stage).hamiltonian().cell().holds(cell)) {
      moveTo(stage, cell);
    }
  }

  void moveTo(int stage, UnitCell cell) {
    setups = moved(stage, cell);
  }

  /** Gives a stage a chemical potential. */
  void setChemicalPotential(int stage, double mu) {
    replace(stage, get(stage).withChemicalPotential(mu));
  }

  /** Gives a stage a state's own wave vector, if it leaves that open. */
  void followWaveVector(int stage, Ipeps state) {
    replace(stage, get(stage).following(state));
  }

  private void replace(int stage, Setup setup) {
    List<Setup> changed = new ArrayList<>(setups);
    changed.set(stage, setup);
    setups = List.copyOf(changed);
  }

  /** The first stage's start, from the competition of orders if it leaves the choice open. */
  TrialRuns.Start firstStart() {
    Setup first = get(0);
    Optional<TrialRuns.Start> winner =
        first.competes()
            ? first.trials().coldStart(first.plan(), cell -> canMove(0, cell))
            : Optional.empty();
    if (winner.isEmpty()) {
      return new TrialRuns.Start(inFrame(0, first.initialState()), TrialResults.NONE);
    }
    follow(0, winner.get().state().cell());
    Ipeps state =
        winner.get().held()
            ? winner.get().state()
            : first.start().prepareFrom(winner.get().state(), get(0).hamiltonian());
    return new TrialRuns.Start(inFrame(0, state), winner.get().results());
  }

  /**
   * A review of the state that a stage is handed, if it seeks a ground state that is news to the
   * run.
   */
  Optional<TrialRuns.Start> review(int stage, Ipeps given) {
    Setup setup = get(stage);
    if (!setup.stage().seeksGroundState() || given.ancilla() > 1 || wasSought(stage)) {
      return Optional.empty();
    }

    TrialRuns.Start chosen =
        setup.trials().review(setup.plan(), given, cell -> canMove(stage, cell));
    follow(stage, chosen.state().cell());
    return Optional.of(new TrialRuns.Start(inFrame(stage, chosen.state()), chosen.results()));
  }

  /**
   * The state that a stage sets out from: the given one, or another that leads its update lower.
   */
  Ipeps bestAlternative(int stage, Ipeps given, TrialResults results) {
    Setup setup = get(stage);
    Optional<TrialRuns.Plan> before =
        Optional.of(stage - 1)
            .filter(last -> last >= 0)
            .map(this::get)
            .filter(
                last ->
                    last.stage().sharesHamiltonianWith(setup.stage())
                        && last.stage().symmetry().equals(setup.stage().symmetry()))
            .map(Setup::plan);
    boolean orderIsOpen = stage == 0 && setup.wiring().get(InitialState.class).leavesOrderOpen();
    return setup
        .trials()
        .bestAlternative(setup.plan(), given, orderIsOpen ? results.starts() : List.of(), before);
  }

  /** Marks a state that was made for a stage as written in its frame. */
  private Ipeps inFrame(int stage, Ipeps state) {
    return state.withSpiral(get(stage).hamiltonian().following(state).frame().spiral());
  }

  private boolean wasSought(int stage) {
    if (stage == 0) {
      return get(0).competes();
    }
    Stage before = get(stage - 1).stage();
    Stage now = get(stage).stage();
    return before.seeksGroundState()
        && before.sharesHamiltonianWith(now)
        && before.symmetry().equals(now.symmetry())
        && before.filling().equals(now.filling())
        && before.magnetisation().equals(now.magnetisation())
        && get(stage - 1).hamiltonian().chemicalPotential()
            == get(stage).hamiltonian().chemicalPotential()
        && !get(stage).trials().mayDifferAfter(get(stage - 1).plan(), get(stage).plan());
  }

  private boolean canMove(int stage, UnitCell cell) {
    try {
      return get(stage).leavesCellOpen() && !moved(stage, cell).isEmpty();
    } catch (BadInputException refused) {
      return false;
    }
  }

  private List<Setup> moved(int stage, UnitCell cell) {
    List<Setup> moved = new ArrayList<>(setups.subList(0, stage));
    moved.add(get(stage).on(cell));
    for (Setup later : setups.subList(stage + 1, setups.size())) {
      moved.add(later.after(moved.get(moved.size() - 1)));
    }
    return List.copyOf(moved);
  }
}
