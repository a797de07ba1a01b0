package org.jpeps.runtime.internal.setup;

import com.google.common.collect.Streams;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.model.Model;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.update.Ansatz;
import org.jpeps.api.update.Update;
import org.jpeps.runtime.internal.config.SpiralSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.Wiring;

/** What a stage with charges needs of its plugins, and of the stage before. */
final class BlockChecks {
  private BlockChecks() {}

  /** Refuses by name whatever cannot take the stage's symmetry. */
  static void plugins(Stage stage, Wiring wiring, List<Measurement> measurements, boolean first) {
    boolean fermions = wiring.get(Model.class).space().leg().isGraded();
    if (!stage.conserves() && !fermions && !wiring.get(Ansatz.class).restricts()) {
      return;
    }
    if (stage.spiral().isPresent()) {
      throw new BadInputException(
          SpiralSettings.KEY,
          "cannot be combined with %s: the cell must hold the order"
              .formatted(fermions ? "fermions" : "state.symmetry"));
    }
    Map<Choice, Boolean> takes = new LinkedHashMap<>();
    takes.put(stage.choice(Kind.ENVIRONMENT), wiring.get(EnvironmentScheme.class).takesBlocks());
    takes.put(
        stage.choice(Kind.UPDATE),
        stage.evolution().stepLimit() == 0 || wiring.get(Update.class).takesBlocks());
    takes.put(
        stage.choice(Kind.INITIAL_STATE),
        !first || stage.isThermal() || wiring.get(InitialState.class).takesBlocks());
    Streams.forEachPair(
        stage.measurements().stream(),
        measurements.stream(),
        (choice, measurement) -> takes.put(choice, measurement.takesBlocks()));
    takes.forEach(
        (choice, does) -> {
          if (!does) {
            throw new BadInputException(
                fermions ? "model.type" : "state.symmetry",
                "the %s plugin '%s' takes dense tensors only%s"
                    .formatted(
                        choice.plugin().kind(),
                        choice.plugin().name(),
                        fermions
                            ? ", and so no fermions. Choose another"
                            : ". Choose another, or drop the symmetry"));
          }
        });
  }

  static void follows(Hamiltonian now, Hamiltonian before) {
    if (now.hasFermions() != before.hasFermions()) {
      throw new BadInputException(
          "stages", "a stage with fermions and one without cannot follow each other");
    }
    List<String> kept = now.conservation().map(Conservation::names).orElse(List.of());
    List<String> had = before.conservation().map(Conservation::names).orElse(List.of());
    if (now.hasFermions() ? !had.containsAll(kept) : had.isEmpty() && !kept.isEmpty()) {
      throw new BadInputException(
          "state.symmetry",
          "a stage with a symmetry cannot follow one without, whose state may break it");
    }
    if (!now.hasFermions()
        && !kept.isEmpty()
        && kept.equals(had)
        && !now.conservation()
            .orElseThrow()
            .site()
            .equals(before.conservation().orElseThrow().site())) {
      throw new BadInputException(
          "state.ansatz",
          "its charges count in other steps than those of state.symmetry, so the two cannot follow each other");
    }
    Optional<Magnetisation> magnetisation = now.constraints().magnetisation();
    if (magnetisation.isPresent() && !magnetisation.equals(before.constraints().magnetisation())) {
      throw new BadInputException(
          Magnetisation.KEY,
          "cannot differ from that of the stage before, since no step changes it");
    }
    if (now.filling().isPresent() && !now.filling().equals(before.filling())) {
      throw new BadInputException(
          Filling.KEY, "cannot differ from that of the stage before, since no step changes it");
    }
  }
}
