package org.jpeps.launcher.internal.run;

import com.google.common.collect.Iterables;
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

  /** The first stage's start, from the competition of orders if it leaves the choice open. */
  StartSearch.Chosen firstStart() {
    Setup first = get(0);
    Optional<StartSearch.Chosen> winner = first.competes() ? search(0).cold() : Optional.empty();
    if (winner.isEmpty()) {
      return new StartSearch.Chosen(first.initialState(), Verdict.NONE);
    }
    follow(0, winner.get().state().cell());
    Ipeps state =
        first
            .wiring()
            .get(InitialState.class)
            .prepareFrom(winner.get().state(), get(0).hamiltonian());
    return new StartSearch.Chosen(state, winner.get().verdict());
  }

  /**
   * A review of the state that a stage is handed, if it seeks a ground state that is news to the
   * run.
   */
  Optional<StartSearch.Chosen> review(int stage, Ipeps given) {
    Setup setup = get(stage);
    boolean triable = given.ancilla() == 1 && setup.hamiltonian().selfJoined().isEmpty();
    if (!setup.stage().seeksGroundState() || !triable || wasSought(stage)) {
      return Optional.empty();
    }
    StartSearch.Chosen chosen = search(stage).review(given);
    follow(stage, chosen.state().cell());
    return Optional.of(chosen);
  }

  private boolean wasSought(int stage) {
    if (stage == 0) {
      return get(0).competes();
    }
    Stage before = get(stage - 1).stage();
    Stage now = get(stage).stage();
    return before.seeksGroundState()
        && before.sharesHamiltonianWith(now)
        && StartSearch.trialDimension(before) == StartSearch.trialDimension(now);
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
      return get(stage).stage().cell().isEmpty() && !moved(stage, cell).isEmpty();
    } catch (BadInputException refused) {
      return false;
    }
  }

  private List<Setup> moved(int stage, UnitCell cell) {
    List<Setup> moved = new ArrayList<>(setups.subList(0, stage));
    moved.add(get(stage).on(cell));
    for (Setup later : setups.subList(stage + 1, setups.size())) {
      moved.add(later.after(Iterables.getLast(moved)));
    }
    return List.copyOf(moved);
  }
}
