package org.jpeps.runtime.internal.config;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Streams;
import com.typesafe.config.Config;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.update.Minimiser;
import org.jpeps.runtime.internal.wiring.Choice;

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
              IdleSettings::makesTimeSteps,
              "this update has update.tolerance"),
          new Rule(
              "evolution.tau", IdleSettings::makesTimeSteps, "this update makes no time steps"),
          new Rule(
              "measure.distance",
              stage -> changes(stage, "measure.correlators", List.of()),
              "measure.correlators is empty"));

  private IdleSettings() {}

  /** A sentence for each setting that differs from its default, and that no stage uses. */
  public static List<String> in(Study study) {
    Config defaults = study.first().catalog().defaults();
    List<Stage> stages =
        study.points().stream().flatMap(point -> point.experiment().stages().stream()).toList();
    Stream<String> idle =
        RULES.stream()
            .filter(rule -> stages.stream().noneMatch(rule.isUsedBy()))
            .filter(
                rule ->
                    stages.stream()
                        .anyMatch(
                            stage -> changes(stage, rule.key(), defaults.getAnyRef(rule.key()))))
            .map(rule -> rule.key() + " has no effect, since " + rule.reason());
    Stream<String> quantum =
        Stream.of("state.D", "state.initial", "update", "gauge", "evolution")
            .filter(
                key ->
                    stages.stream()
                        .allMatch(
                            stage ->
                                stage.isClassical() && stage.configuration().merged().hasPath(key)))
            .map(key -> key + " has no effect, since the model is classical");
    return Streams.concat(idle, quantum, unusedParameters(stages)).toList();
  }

  /** A misspelt one would make every point of its sweep the same. */
  private static Stream<String> unusedParameters(List<Stage> stages) {
    List<Choice> models =
        stages.stream()
            .map(stage -> requireNonNull(stage.choices().get(Kind.MODEL)))
            .distinct()
            .toList();
    Set<String> words =
        Stream.concat(
                models.stream(), stages.stream().flatMap(stage -> stage.measurements().stream()))
            .flatMap(choice -> choice.options().toConfig().entrySet().stream())
            .flatMap(
                entry ->
                    Splitter.onPattern("[^\\p{L}\\d_]+")
                        .splitToStream(String.valueOf(entry.getValue().unwrapped())))
            .collect(Collectors.toSet());
    return models.stream()
        .flatMap(model -> model.parameters().written().stream())
        .distinct()
        .sorted()
        .filter(name -> !words.contains(name))
        .map(name -> "model.parameters." + name + " has no effect, since no formula uses it");
  }

  private static boolean converges(Stage stage) {
    return stage.evolution().steps().isEmpty() && stage.evolution().until().isEmpty();
  }

  private static boolean changes(Stage stage, String key, Object usual) {
    Config written = stage.configuration().merged();
    return written.hasPath(key) && !written.getAnyRef(key).equals(usual);
  }

  /** As far as that can be told before the update is constructed. */
  private static boolean makesTimeSteps(Stage stage) {
    return stage.evolution().stepLimit() == 0
        || !Minimiser.class.isAssignableFrom(stage.choice(Kind.UPDATE).plugin().implementation());
  }
}
