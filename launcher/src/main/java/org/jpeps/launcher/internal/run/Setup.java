package org.jpeps.launcher.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.update.Update;
import org.jpeps.launcher.internal.config.Stage;
import org.jspecify.annotations.Nullable;

/** One stage's plugins, constructed and checked against each other. */
public record Setup(
    Stage stage, Wiring wiring, Hamiltonian hamiltonian, List<List<String>> correlators) {

  /** Builds a stage; {@code previous} is the one before it, if any. */
  static Setup of(
      Stage stage, Catalog catalog, Wiring.Services services, @Nullable Setup previous) {
    Wiring wiring = new Wiring(catalog, stage.choices().values(), services);
    Hamiltonian hamiltonian =
        layOut(wiring.get(Model.class), wiring.get(Lattice.class), stage, previous);
    Setup setup =
        new Setup(stage, wiring, hamiltonian, stage.measure().operatorPairs(hamiltonian.space()));
    wiring.get(EnvironmentScheme.class);
    if (stage.evolution().stepLimit() > 0) {
      setup.update().check(hamiltonian);
    }
    if (previous == null) {
      wiring.get(InitialState.class).check(hamiltonian);
    } else {
      setup.checkFollows(previous);
    }
    return setup;
  }

  public Update update() {
    return wiring.get(Update.class);
  }

  public EnvironmentScheme scheme() {
    return wiring.get(EnvironmentScheme.class);
  }

  LocalValues values(Environment environment) {
    return new LocalValues(hamiltonian, environment, wiring.get(Densities.class));
  }

  private static Hamiltonian layOut(
      Model model, Lattice lattice, Stage stage, @Nullable Setup previous) {
    if (stage.cell().isPresent()) {
      return new Hamiltonian(model, lattice, stage.cell().get());
    }
    List<UnitCell> cells = new ArrayList<>(lattice.cells());
    if (previous != null) {
      cells.add(0, previous.hamiltonian().cell());
    }
    return cells.stream()
        .map(cell -> new Hamiltonian(model, lattice, cell))
        .filter(hamiltonian -> hamiltonian.selfJoined().isEmpty())
        .findFirst()
        .orElseGet(() -> new Hamiltonian(model, lattice, cells.get(0)));
  }

  private void checkFollows(Setup previous) {
    Hamiltonian before = previous.hamiltonian();
    if (before.dimension() != hamiltonian.dimension()) {
      throw new BadInputException(
          "stages",
          "a stage with %d states in each tensor cannot follow one with %d"
              .formatted(hamiltonian.dimension(), before.dimension()));
    }
    if (!hamiltonian.cell().holds(before.cell())) {
      throw new BadInputException(
          "lattice.cell",
          "the cell %s cannot hold the state of the stage before, on %s"
              .formatted(hamiltonian.cell(), before.cell()));
    }
  }
}
