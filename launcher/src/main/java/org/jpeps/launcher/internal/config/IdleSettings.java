package org.jpeps.launcher.internal.config;

import com.typesafe.config.Config;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds settings that another setting leaves without effect. They are not refused, so that a
 * command line can add {@code evolution.steps=0} to any file.
 */
public final class IdleSettings {
  private record Rule(String key, Predicate<Stage> isUsedBy, String reason) {}

  private static final List<Rule> RULES =
      List.of(
          new Rule("evolution.tolerance", IdleSettings::converges, "evolution.steps is fixed"),
          new Rule("evolution.max-steps", IdleSettings::converges, "evolution.steps is fixed"),
          new Rule(
              "evolution.tolerance",
              stage -> !stage.minimises(),
              "this update has update.tolerance"),
          new Rule("evolution.tau", stage -> !stage.minimises(), "this update makes no time steps"),
          new Rule(
              "measure.distance",
              stage -> !stage.measure().correlators().isEmpty(),
              "measure.correlators is empty"));

  private IdleSettings() {}

  /** A sentence for each setting that differs from its default, and that no stage uses. */
  public static List<String> in(Study study) {
    Config defaults = study.first().catalog().defaults();
    List<Stage> stages =
        study.points().stream().flatMap(point -> point.experiment().stages().stream()).toList();
    return RULES.stream()
        .filter(rule -> stages.stream().noneMatch(rule.isUsedBy()))
        .filter(rule -> stages.stream().anyMatch(stage -> changes(stage, rule.key(), defaults)))
        .map(rule -> rule.key() + " has no effect, since " + rule.reason())
        .toList();
  }

  private static boolean converges(Stage stage) {
    return stage.evolution().steps().isEmpty();
  }

  private static boolean changes(Stage stage, String key, Config defaults) {
    Config written = stage.configuration().merged();
    return written.hasPath(key) && !written.getValue(key).equals(defaults.getValue(key));
  }
}
