package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.launcher.internal.config.Stage;
import org.jpeps.launcher.internal.start.StartSearch;
import org.jpeps.launcher.internal.start.Verdict;

/** The setups of a run's stages, which follow the state when a search moves it to another cell. */
final class Stages {
  private final Catalog catalog;
  private List<Setup> setups;

  Stages(Catalog catalog, List<Setup> setups) {
    this.catalog = catalog;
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

  /** Gives a stage a state's own pitch, if it leaves that open. */
  void followPitch(int stage, Ipeps state) {
    List<Setup> changed = new ArrayList<>(setups);
    changed.set(stage, get(stage).following(state));
    setups = List.copyOf(changed);
  }

  /** The first stage's start, from the competition of orders if it leaves the choice open. */
  StartSearch.Chosen firstStart() {
    Setup first = get(0);
    Optional<StartSearch.Chosen> winner = first.competes() ? search(0).cold() : Optional.empty();
    if (winner.isEmpty()) {
      return new StartSearch.Chosen(inFrame(0, first.initialState()), Verdict.NONE);
    }
    follow(0, winner.get().state().cell());
    Ipeps state =
        winner.get().held()
            ? winner.get().state()
            : first.start().prepareFrom(winner.get().state(), get(0).hamiltonian());
    return new StartSearch.Chosen(inFrame(0, state), winner.get().verdict());
  }

  /**
   * A review of the state that a stage is handed, if it seeks a ground state that is news to the
   * run.
   */
  Optional<StartSearch.Chosen> review(int stage, Ipeps given) {
    Setup setup = get(stage);
    if (!setup.stage().seeksGroundState() || given.ancilla() > 1 || wasSought(stage)) {
      return Optional.empty();
    }
    if (setup.stage().minimises() || !setup.hamiltonian().takesGates()) {
      return Optional.of(new StartSearch.Chosen(given, search(stage).survey()));
    }
    StartSearch.Chosen chosen = search(stage).review(given);
    follow(stage, chosen.state().cell());
    return Optional.of(new StartSearch.Chosen(inFrame(stage, chosen.state()), chosen.verdict()));
  }

  /** The state that a minimiser sets out from: the given one, or a rival that leads lower. */
  Ipeps againstRivals(int stage, Ipeps given, Verdict verdict) {
    Setup setup = get(stage);
    if (stage > 0 && continues(setup.stage(), get(stage - 1).stage())) {
      return given;
    }
    boolean orderIsOpen = stage == 0 && setup.wiring().get(InitialState.class).leavesOrderOpen();
    return new RivalStarts(catalog, setup).best(given, orderIsOpen ? verdict.starts() : List.of());
  }

  /** Whether the stage before has already held the same state against its rivals. */
  private static boolean continues(Stage now, Stage before) {
    return RivalStarts.competeIn(before)
        && before.sharesHamiltonianWith(now)
        && before.bondDimension() == now.bondDimension()
        && before.symmetry().equals(now.symmetry());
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
        && (now.minimises()
            || StartSearch.trialDimension(before) == StartSearch.trialDimension(now));
  }

  private StartSearch search(int stage) {
    Setup setup = get(stage);
    return new StartSearch(
        catalog,
        setup.stage(),
        setup.wiring(),
        setup.hamiltonian(),
        setup.scale(),
        cell -> canMove(stage, cell));
  }

  private boolean canMove(int stage, UnitCell cell) {
    try {
      return new Frames(get(stage).stage(), get(stage).wiring()).leaveCellOpen()
          && !moved(stage, cell).isEmpty();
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
