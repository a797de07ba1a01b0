package org.jpeps.launcher.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Settings;
import org.jpeps.api.plugin.Kind;

/** One run's stages, with every key checked. */
public record Experiment(Configuration configuration, Catalog catalog, List<Stage> stages) {

  /**
   * Reads a configuration.
   *
   * @throws BadInputException with the key at fault, its file and its line
   */
  public static Experiment plan(Configuration configuration, Catalog catalog) {
    List<Configuration> stages =
        configuration.blaming(
            () -> {
              List<String> valid = new ArrayList<>(Stage.SECTIONS);
              valid.add(Configuration.STAGES);
              Settings.checkKeys(configuration.merged().root(), "", valid, Set.of());
              List<Configuration> each = configuration.stages();
              checkOverlays(configuration.merged());
              return each;
            });
    return new Experiment(
        configuration,
        catalog,
        stages.stream().map(stage -> stage.blaming(() -> Stage.read(stage, catalog))).toList());
  }

  /** The configuration with every default filled in, as text that runs as it stands. */
  public String completeText() {
    return CompleteConfig.render(this);
  }

  private static void checkOverlays(Config merged) {
    if (!merged.hasPath(Configuration.STAGES)) {
      return;
    }
    List<? extends ConfigObject> overlays = merged.getObjectList(Configuration.STAGES);
    for (int i = 0; i < overlays.size(); i++) {
      String path = Configuration.STAGES + "[" + i + "]";
      Settings.checkKeys(overlays.get(i), path, Stage.SECTIONS, Set.of());
      if (i > 0 && overlays.get(i).toConfig().hasPath(Kind.INITIAL_STATE.path())) {
        throw new BadInputException(
            path + ".state.initial", "has no effect: a later stage starts from the one before");
      }
    }
  }
}
