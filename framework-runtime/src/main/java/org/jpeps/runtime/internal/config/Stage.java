package org.jpeps.runtime.internal.config;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.model.Filling;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.UnitCell;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.MeasurementChoices;

/**
 * The checked settings of one stage. Nothing has been constructed yet.
 *
 * @param cell empty for the lattice's default
 */
public record Stage(
    Configuration configuration,
    Map<Kind<?>, Choice> choices,
    List<Choice> measurements,
    int bondDimension,
    List<String> symmetry,
    Optional<Filling> filling,
    Optional<UnitCell> cell,
    Optional<SpiralSettings> spiral,
    EvolutionSettings evolution,
    MeasureSettings measure,
    long seed) {

  static final List<String> SECTIONS =
      List.of(
          "model",
          "lattice",
          "state",
          "environment",
          "projector",
          "update",
          "gauge",
          "fit",
          "optimiser",
          "backend",
          "evolution",
          "measure",
          "seed");

  private record State(
      @Option(name = "D", min = 1, max = 1000) int bondDimension,
      List<String> symmetry,
      Optional<Double> filling,
      ConfigValue initial) {}

  private record Seeded(long seed) {}

  static Stage read(Configuration configuration, Catalog catalog) {
    Config all = configuration.merged().withFallback(catalog.defaults());
    State state = Settings.read(State.class, Choice.section(all, "state"), "state");
    Map<Kind<?>, Choice> choices = new LinkedHashMap<>();
    List<Config> layers = new ArrayList<>(configuration.layers());
    for (Kind<?> kind : Kind.all()) {
      Choice choice =
          Choice.read(
              kind,
              layers,
              catalog,
              kind.equals(Kind.LATTICE) ? Set.of("cell", "spiral") : Set.of());
      choices.put(kind, choice);
      layers.addAll(choice.impliedDefaults(catalog));
    }

    return new Stage(
        configuration,
        choices,
        MeasurementChoices.read(configuration.merged(), catalog, MeasureSettings.KEYS),
        state.bondDimension(),
        state.symmetry(),
        state.filling().map(Filling::new),
        Cells.parse(
            Choice.section(all, "lattice")
                .getOrDefault("cell", ConfigValueFactory.fromAnyRef("auto"))),
        Optional.of(SpiralSettings.KEY)
            .filter(all::hasPath)
            .map(key -> Settings.read(SpiralSettings.class, Choice.section(all, key), key)),
        Settings.read(EvolutionSettings.class, Choice.section(all, "evolution"), "evolution"),
        Settings.read(
            MeasureSettings.class,
            MeasurementChoices.only(Choice.section(all, "measure"), MeasureSettings.KEYS),
            "measure"),
        Settings.read(Seeded.class, all.root().withOnlyKey("seed"), "").seed());
  }

  public Choice choice(Kind<?> kind) {
    return requireNonNull(choices.get(kind));
  }

  /** The name of the plugin chosen for a kind. */
  public String type(Kind<?> kind) {
    return choice(kind).plugin().name();
  }

  /** Whether the user asks for any conserved quantity. */
  public boolean conserves() {
    return !symmetry.isEmpty() || filling.isPresent();
  }

  /** Whether the stage takes steps towards the ground state. */
  public boolean seeksGroundState() {
    return evolution.mode() == EvolutionSettings.Mode.IMAGINARY && evolution.stepLimit() > 0;
  }

  /** Whether another stage has the same model and lattice, with the same options. */
  public boolean sharesHamiltonianWith(Stage other) {
    return Stream.of(Kind.MODEL, Kind.LATTICE)
        .allMatch(kind -> requireNonNull(choices.get(kind)).equals(other.choices.get(kind)));
  }

  /** Whether the history is measured in a converged environment rather than the update's own. */
  public boolean measuresConverged() {
    return measure
        .environment()
        .map(MeasureSettings.Source.CONVERGED::equals)
        .orElse(evolution.mode() != EvolutionSettings.Mode.IMAGINARY);
  }

  public boolean isReal() {
    return evolution.mode() == EvolutionSettings.Mode.REAL;
  }

  public boolean isThermal() {
    return evolution.mode() == EvolutionSettings.Mode.THERMAL;
  }

  /** Whether the user, rather than a default, chose the starting state. */
  public boolean namesInitialState() {
    return configuration.merged().hasPath(Kind.INITIAL_STATE.path());
  }
}
