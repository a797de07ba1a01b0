package org.jpeps.launcher.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jpeps.api.internal.Choice;
import org.jpeps.api.internal.Settings;
import org.jpeps.api.plugin.Kind;

/**
 * Writes an experiment with nothing left to defaults. The top holds the first stage, and each
 * overlay what its stage has differently.
 */
final class CompleteConfig {
  private static final ConfigRenderOptions STYLE =
      ConfigRenderOptions.defaults().setJson(false).setComments(false).setOriginComments(false);

  private CompleteConfig() {}

  static String render(Experiment experiment) {
    List<Stage> stages = experiment.stages();
    Config first = complete(stages.get(0), experiment);
    if (stages.size() > 1) {
      List<ConfigObject> overlays =
          stages.stream().map(stage -> difference(complete(stage, experiment), first)).toList();
      return first.root().render(STYLE)
          + ConfigValueFactory.fromIterable(overlays)
              .atKey(Configuration.STAGES)
              .root()
              .render(STYLE);
    }
    return first.root().render(STYLE);
  }

  private static Config complete(Stage stage, Experiment experiment) {
    Config all = stage.configuration().merged().withFallback(experiment.catalog().defaults());
    Config complete = ConfigFactory.empty();
    for (String path : List.of("state.D", "lattice.cell", "evolution", "measure", "seed")) {
      complete = complete.withFallback(all.withOnlyPath(path));
    }
    for (Map.Entry<Kind<?>, Choice> entry : stage.choices().entrySet()) {
      Kind<?> kind = entry.getKey();
      String name = stage.type(kind);
      ConfigObject options = withAbsolutePaths(entry.getValue());
      // Where stages differ in type, options must stand under their type's name.
      boolean oneType =
          experiment.stages().stream().allMatch(other -> other.type(kind).equals(name));
      ConfigObject section = oneType || options.isEmpty() ? options : options.atKey(name).root();
      complete =
          complete.withFallback(
              section
                  .withValue(Choice.TYPE, ConfigValueFactory.fromAnyRef(name))
                  .atPath(kind.path()));
    }
    return stage.isThermal() ? complete.withoutPath(Kind.INITIAL_STATE.path()) : complete;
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
    return different.withoutPath(Kind.INITIAL_STATE.path()).root();
  }
}
