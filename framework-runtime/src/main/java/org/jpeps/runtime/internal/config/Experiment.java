package org.jpeps.runtime.internal.config;

import com.google.common.collect.Sets;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Kind;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jspecify.annotations.Nullable;

/** One run's stages, with every key checked. */
public record Experiment(
    Configuration configuration, Catalog catalog, List<Stage> stages, Logistics logistics) {
  /** The measurement that a sweep adds to its points. */
  public static final String FIDELITY = "measure.fidelity";

  private static final Map<String, Object> FORMER_DEFAULTS =
      Map.of(
          "environment.tolerance",
          1e-10,
          "evolution.tolerance",
          1e-5,
          "state.initial.tolerance",
          1e-5,
          "state.initial.tau",
          List.of(0.1, 0.02));

  /**
   * Reads a configuration that has no sweep.
   *
   * @throws BadInputException with the key at fault, its file and its line
   */
  public static Experiment plan(Configuration configuration, Catalog catalog) {
    return configuration.blaming(
        () -> {
          if (configuration.merged().hasPath(Configuration.SWEEP)) {
            throw new BadInputException(Configuration.SWEEP, "only the command line runs sweeps");
          }
          List<String> valid = new ArrayList<>(Stage.SECTIONS);
          valid.addAll(Logistics.SECTIONS);
          valid.add(Configuration.STAGES);
          Settings.checkKeys(configuration.merged().root(), "", valid, Set.of(Configuration.SWEEP));
          List<Configuration> stages = configuration.stages();
          checkOverlays(configuration.merged());
          List<Stage> read = new ArrayList<>();
          for (Configuration stage : stages) {
            read.add(
                stage.blaming(
                    () -> Stage.read(stage, catalog, !read.isEmpty() && read.get(0).mixed())));
          }
          return new Experiment(
              configuration, catalog, List.copyOf(read), Logistics.read(configuration, catalog));
        });
  }

  /** The configuration with every default filled in, as text that runs as it stands. */
  public String completeText() {
    return CompleteConfig.render(List.of(this), ConfigFactory.empty());
  }

  /** The same experiment from a stored state. */
  public Experiment startingFrom(Path state) {
    Config file =
        ConfigFactory.parseMap(Map.of("type", "file", "path", state.toAbsolutePath().toString()));
    String initial = Kind.INITIAL_STATE.path();
    Configuration complete = Configuration.ofText(completeText());
    return plan(complete.without(initial).under(file.atPath(initial)), catalog);
  }

  /** The same experiment, which also measures its fidelity with a stored state. */
  public Experiment comparedWith(Path state) {
    return plan(
        Configuration.ofText(completeText())
            .under(
                ConfigValueFactory.fromMap(
                        Map.of("path", state.toAbsolutePath().toString(), "any-cell", true))
                    .atPath(FIDELITY)),
        catalog);
  }

  /** A phrase on the first setting in which another experiment differs, outside some sections. */
  public Optional<String> difference(Experiment other, Set<String> ignored) {
    if (stages.size() != other.stages.size()) {
      return Optional.of("%d stages there, %d here".formatted(other.stages.size(), stages.size()));
    }
    for (int i = 0; i < stages.size(); i++) {
      Map<String, Object> here = CompleteConfig.leaves(stages.get(i), catalog);
      Map<String, Object> there = CompleteConfig.leaves(other.stages.get(i), catalog);
      for (String key : Sets.union(here.keySet(), there.keySet())) {
        boolean unused = i > 0 && key.startsWith(Kind.INITIAL_STATE.path());
        if (!unused
            && ignored.stream().noneMatch(key::startsWith)
            && !agree(key, here.get(key), there.get(key))) {
          return Optional.of(
              "%s is %s there, %s here"
                  .formatted(
                      key, there.getOrDefault(key, "absent"), here.getOrDefault(key, "absent")));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * A folder of an earlier release holds that release's default where the user left a key to us.
   */
  private static boolean agree(String key, @Nullable Object here, @Nullable Object there) {
    return Objects.equals(here, there)
        || ("auto".equals(here) && there != null && there.equals(FORMER_DEFAULTS.get(key)));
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
