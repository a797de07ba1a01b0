package org.jpeps.runtime.internal.config;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.model.ClassicalModel;
import org.jpeps.api.model.Constraints;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.update.Ansatz;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.MeasurementChoices;

/**
 * The checked settings of one stage. Nothing has been constructed yet.
 *
 * @param cell empty for the lattice's default
 * @param mixed whether the run began at infinite temperature
 */
public record Stage(
    Configuration configuration,
    Map<Kind<?>, Choice> choices,
    List<Choice> measurements,
    int bondDimension,
    List<String> symmetry,
    Optional<Filling> filling,
    Optional<Magnetisation> magnetisation,
    boolean mixed,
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
      Optional<Double> magnetisation,
      ConfigValue ansatz,
      ConfigValue initial) {}

  private record Seeded(long seed) {}

  /** Reads a stage; {@code afterThermal} says whether the first one was thermal. */
  static Stage read(Configuration configuration, Catalog catalog, boolean afterThermal) {
    Config all = configuration.merged().withFallback(catalog.defaults());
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

    State state =
        Settings.read(
            State.class, withBondDimension(Choice.section(all, "state"), choices), "state");
    EvolutionSettings evolution =
        Settings.read(EvolutionSettings.class, evolution(configuration, catalog), "evolution");
    return new Stage(
        configuration,
        choices,
        MeasurementChoices.read(configuration.merged(), catalog, MeasureSettings.KEYS),
        state.bondDimension(),
        state.symmetry(),
        state.filling().map(Filling::new),
        state.magnetisation().map(Magnetisation::new),
        afterThermal || evolution.mode() == EvolutionSettings.Mode.THERMAL,
        Cells.parse(
            Choice.section(all, "lattice")
                .getOrDefault("cell", ConfigValueFactory.fromAnyRef("auto"))),
        Optional.of(SpiralSettings.KEY)
            .filter(all::hasPath)
            .map(key -> Settings.read(SpiralSettings.class, Choice.section(all, key), key)),
        evolution,
        Settings.read(
            MeasureSettings.class,
            MeasurementChoices.only(Choice.section(all, "measure"), MeasureSettings.KEYS),
            "measure"),
        Settings.read(Seeded.class, all.root().withOnlyKey("seed"), "").seed());
  }

  /** A classical model needs no D, and an ansatz may settle it. */
  private static ConfigObject withBondDimension(ConfigObject state, Map<Kind<?>, Choice> choices) {
    if (requireNonNull(choices.get(Kind.ANSATZ)).settings() instanceof Ansatz.Links links
        && !state.containsKey("D")) {
      return state.withValue("D", ConfigValueFactory.fromAnyRef(links.bondDimension()));
    }
    return isClassical(choices) ? state.withValue("D", ConfigValueFactory.fromAnyRef(1)) : state;
  }

  /** Of {@code steps} and {@code until}, that of the stronger layer counts. */
  static ConfigObject evolution(Configuration configuration, Catalog catalog) {
    ConfigObject section =
        Choice.section(configuration.merged().withFallback(catalog.defaults()), "evolution");
    List<String> keys = List.of("steps", "until");
    if (keys.stream().map(section::get).anyMatch(Settings::isAbsent)) {
      return section;
    }
    List<Integer> layers =
        Lists.transform(
            keys,
            key ->
                Iterables.indexOf(
                    configuration.layers(), layer -> layer.hasPath("evolution." + key)));
    if (layers.get(0).equals(layers.get(1))) {
      throw new BadInputException(
          "evolution.until", "stands in place of evolution.steps; give one or the other");
    }
    return section.withValue(
        keys.get(layers.get(0) < layers.get(1) ? 1 : 0), ConfigValueFactory.fromAnyRef("auto"));
  }

  private static boolean isClassical(Map<Kind<?>, Choice> choices) {
    return ClassicalModel.class.isAssignableFrom(
        requireNonNull(choices.get(Kind.MODEL)).plugin().implementation());
  }

  /** Whether its model is a partition function. */
  public boolean isClassical() {
    return isClassical(choices);
  }

  /** The same stage with its steps settled. */
  public Stage with(EvolutionSettings settled) {
    return new Stage(
        configuration,
        choices,
        measurements,
        bondDimension,
        symmetry,
        filling,
        magnetisation,
        mixed,
        cell,
        spiral,
        settled,
        measure,
        seed);
  }

  /** Whether the model's {@code mu} is {@code auto}. */
  public boolean leavesChemicalPotentialOpen() {
    ConfigValue mu = choice(Kind.MODEL).options().get("mu");
    return mu != null && Settings.isAbsent(mu) && filling.isPresent();
  }

  /** Whether it repeats its search for the ground state until a μ gives its filling. */
  public boolean seeksChemicalPotential() {
    return leavesChemicalPotentialOpen() && seeksGroundState() && !mixed;
  }

  /**
   * Whether it only measures, and so needs the H whose ground state an earlier search has found.
   */
  public boolean keepsChemicalPotential() {
    return leavesChemicalPotentialOpen() && evolution.stepLimit() == 0 && !mixed;
  }

  /** What it fixes about its states. */
  public Constraints constraints() {
    return mixed
        ? new Constraints(Optional.empty(), Optional.empty(), filling, Optional.empty())
        : Constraints.of(filling.filter(any -> !leavesChemicalPotentialOpen()), magnetisation);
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
    return !symmetry.isEmpty() || !constraints().equals(Constraints.NONE);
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
