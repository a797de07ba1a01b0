package org.jpeps.runtime.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.plugin.Kind;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.MeasurementChoices;

/**
 * Writes one experiment, or all those of a sweep, with nothing left to defaults. The top holds the
 * first stage, and each overlay what its stage has differently.
 */
final class CompleteConfig {
  private static final ConfigRenderOptions STYLE =
      ConfigRenderOptions.defaults().setJson(false).setComments(false).setOriginComments(false);

  private CompleteConfig() {}

  static String render(List<Experiment> points, Config sweep) {
    Experiment any = points.get(0);
    List<Stage> everyStage = points.stream().flatMap(point -> point.stages().stream()).toList();
    int count = points.stream().mapToInt(point -> point.stages().size()).min().orElseThrow();
    List<Config> stages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      stages.add(
          union(
              points.stream().map(point -> point.stages().get(index)).toList(),
              everyStage,
              any.catalog()));
    }
    Config top =
        stages
            .get(0)
            .withFallback(Logistics.sections(any.configuration(), any.catalog()))
            .withFallback(sweep);
    if (count > 1) {
      List<ConfigObject> overlays =
          stages.stream().map(stage -> difference(stage, stages.get(0))).toList();
      top = top.withValue(Configuration.STAGES, ConfigValueFactory.fromIterable(overlays));
    }
    return top.root().render(STYLE);
  }

  /** Every setting of a stage, by key. */
  static Map<String, Object> leaves(Stage stage, Catalog catalog) {
    Map<String, Object> leaves = new TreeMap<>();
    complete(stage, List.of(stage), catalog)
        .entrySet()
        .forEach(entry -> leaves.put(entry.getKey(), entry.getValue().unwrapped()));
    return leaves;
  }

  /** One stage of all points. What varies between them is left for the sweep to say. */
  private static Config union(List<Stage> variants, List<Stage> everyStage, Catalog catalog) {
    Config union =
        variants.stream()
            .map(stage -> complete(stage, everyStage, catalog))
            .reduce(Config::withFallback)
            .orElseThrow();
    for (Kind<?> kind : Kind.all()) {
      if (varies(kind, variants)) {
        union = union.withoutPath(kind.path() + "." + Choice.TYPE);
      }
    }
    return variants.stream().anyMatch(Stage::isThermal)
        ? union.withoutPath(Kind.INITIAL_STATE.path())
        : union;
  }

  private static boolean varies(Kind<?> kind, List<Stage> stages) {
    return stages.stream().anyMatch(stage -> !stage.type(kind).equals(stages.get(0).type(kind)));
  }

  private static Config complete(Stage stage, List<Stage> everyStage, Catalog catalog) {
    Config all = stage.configuration().merged().withFallback(catalog.defaults());
    Config complete = Stage.evolution(stage.configuration(), catalog).atKey("evolution");
    for (String path :
        List.of(
            "state.D",
            "state.symmetry",
            Filling.KEY,
            Magnetisation.KEY,
            "lattice.cell",
            SpiralSettings.KEY,
            "seed")) {
      complete = complete.withFallback(all.withOnlyPath(path));
    }
    ConfigObject measure =
        stage.measurements().stream()
            .map(
                choice ->
                    new Choice(
                        choice.plugin(), choice.settings(), withAbsolutePaths(choice), false))
            .map(MeasurementChoices::written)
            .reduce(
                MeasurementChoices.only(all.getObject("measure"), MeasureSettings.KEYS),
                ConfigObject::withFallback);
    complete = complete.withFallback(measure.atKey("measure"));
    for (Map.Entry<Kind<?>, Choice> entry : stage.choices().entrySet()) {
      Kind<?> kind = entry.getKey();
      ConfigObject options = withAbsolutePaths(entry.getValue());
      // Where the type changes, options must stand under their type's name.
      if (!options.isEmpty() && varies(kind, everyStage)) {
        options = options.atKey(stage.type(kind)).root();
      }
      ConfigValue type = ConfigValueFactory.fromAnyRef(stage.type(kind));
      complete = complete.withFallback(options.withValue(Choice.TYPE, type).atPath(kind.path()));
    }
    return complete;
  }

  /** The written file lies elsewhere than the one that the paths were relative to. */
  private static ConfigObject withAbsolutePaths(Choice choice) {
    ConfigObject options = choice.options();
    for (Map.Entry<String, Path> path : Settings.paths(choice.settings()).entrySet()) {
      options =
          options.withValue(
              path.getKey(), ConfigValueFactory.fromAnyRef(path.getValue().toString()));
    }
    return options;
  }

  private static ConfigObject difference(Config stage, Config first) {
    Config different = ConfigFactory.empty();
    for (Map.Entry<String, ConfigValue> entry : stage.entrySet()) {
      if (!first.hasPath(entry.getKey())
          || !first.getValue(entry.getKey()).equals(entry.getValue())) {
        different = different.withValue(entry.getKey(), entry.getValue());
      }
    }
    for (Map.Entry<String, ConfigValue> entry : first.entrySet()) {
      List<String> path = ConfigUtil.splitPath(entry.getKey());
      if (entry.getKey().startsWith(SpiralSettings.KEY)
          || path.get(0).equals("measure")
          || path.contains(Parameters.KEY)) {
        // What the stage lacks must not reach it from the top.
        Optional<String> lacking =
            IntStream.rangeClosed(1, path.size())
                .mapToObj(length -> ConfigUtil.joinPath(path.subList(0, length)))
                .filter(prefix -> !stage.hasPath(prefix))
                .findFirst();
        if (lacking.isPresent()) {
          different = different.withValue(lacking.get(), ConfigValueFactory.fromAnyRef(null));
        }
      }
    }
    return different.withoutPath(Kind.INITIAL_STATE.path()).root();
  }
}
