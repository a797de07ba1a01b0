package org.jpeps.runtime.internal.config;

import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.runtime.internal.wiring.Catalog;

/**
 * All the runs that a configuration asks for: one for each combination of its swept values, or a
 * single one without a sweep.
 *
 * @param base the configuration without its sweep
 * @param keys the swept keys, in alphabetical order, since HOCON keeps none
 */
public record Study(Configuration base, List<String> keys, List<Point> points) {
  static final int MAX_POINTS = 10_000;
  private static final int MAX_STAGES_IN_ALL = 100_000;
  private static final int MAX_NAME = 120;

  /** One combination, with a value for each key. Its folder is named after them. */
  public record Point(List<ConfigValue> values, String folder, Experiment experiment) {}

  public static Study plan(Configuration configuration, Catalog catalog) {
    return configuration.blaming(
        () -> {
          Map<String, ConfigList> lists = configuration.sweptValues();
          List<String> keys = List.copyOf(lists.keySet());
          double count = lists.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
          if (count > MAX_POINTS) {
            throw new BadInputException(
                Configuration.SWEEP,
                String.format(
                    Locale.ROOT, "%.0f points exceed the limit of %d", count, MAX_POINTS));
          }
          Configuration base = configuration.without(Configuration.SWEEP);
          int stages = base.stageCount();
          if (count > 1 && count * stages > MAX_STAGES_IN_ALL) {
            throw new BadInputException(
                Configuration.SWEEP,
                String.format(
                    Locale.ROOT,
                    "%.0f points of %d stages exceed the limit of %d stages in all",
                    count,
                    stages,
                    MAX_STAGES_IN_ALL));
          }
          List<Point> points =
              Lists.<ConfigValue>cartesianProduct(List.copyOf(lists.values())).stream()
                  .map(values -> point(keys, values, at(base, keys, values, catalog)))
                  .toList();
          Study study = new Study(base, keys, points);
          study.checkChains();
          return study;
        });
  }

  /** A value as tables show it: text without quotes, anything else as HOCON. */
  public static String shown(ConfigValue value) {
    return value.unwrapped() instanceof String text
        ? text
        : value.render(ConfigRenderOptions.concise().setJson(false));
  }

  public boolean isSweep() {
    return !keys.isEmpty();
  }

  /** The first point's experiment, which is the only one without a sweep. */
  public Experiment first() {
    return points.get(0).experiment();
  }

  public boolean startsWarm() {
    return first().logistics().study().warmStart().isPresent();
  }

  /** Whether each point measures its fidelity with the one before. */
  public boolean comparesNeighbours() {
    return first().logistics().study().fidelity().isPresent();
  }

  /** Points that must run in turn, because each needs the last; otherwise each on its own. */
  public List<List<Point>> chains() {
    int along = first().logistics().study().along().map(keys::indexOf).orElse(-1);
    Map<List<ConfigValue>, List<Point>> chains = new LinkedHashMap<>();
    for (Point point : points) {
      List<ConfigValue> others =
          IntStream.range(0, keys.size())
              .filter(i -> i != along)
              .mapToObj(point.values()::get)
              .toList();
      chains.computeIfAbsent(others, key -> new ArrayList<>()).add(point);
    }
    return List.copyOf(chains.values());
  }

  /** A phrase on how an earlier study differs from this one, other than in its swept values. */
  public Optional<String> difference(Study earlier) {
    if (!Set.copyOf(keys).equals(Set.copyOf(earlier.keys))) {
      return Optional.of("the swept keys are %s there, %s here".formatted(earlier.keys, keys));
    }
    if (!first().logistics().study().equals(earlier.first().logistics().study())) {
      return Optional.of("study.warm-start or study.fidelity differs");
    }
    return earlier.points.stream()
        .flatMap(
            point ->
                at(base, earlier.keys, point.values(), first().catalog())
                    .difference(point.experiment(), Set.of())
                    .stream())
        .findFirst();
  }

  /** The configuration with every default filled in, as text that runs as it stands. */
  public String completeText() {
    Config sweep = ConfigFactory.empty();
    for (int i = 0; i < keys.size(); i++) {
      int index = i;
      List<ConfigValue> values =
          points.stream().map(point -> point.values().get(index)).distinct().toList();
      sweep =
          sweep.withValue(
              Configuration.SWEEP + "." + keys.get(i), ConfigValueFactory.fromIterable(values));
    }
    return CompleteConfig.render(points.stream().map(Point::experiment).toList(), sweep);
  }

  private static Point point(List<String> keys, List<ConfigValue> written, Experiment experiment) {
    List<ConfigValue> values =
        IntStream.range(0, keys.size())
            .mapToObj(i -> portable(keys.get(i), written.get(i), experiment))
            .toList();
    return new Point(values, folder(keys, values), experiment);
  }

  /** A swept value, made absolute if it is a path. */
  private static ConfigValue portable(String key, ConfigValue written, Experiment experiment) {
    String option = key.substring(key.lastIndexOf('.') + 1);
    return experiment.stages().get(0).choices().entrySet().stream()
        .filter(choice -> key.startsWith(choice.getKey().path() + "."))
        .flatMap(
            choice -> Stream.ofNullable(Settings.paths(choice.getValue().settings()).get(option)))
        .findFirst()
        .map(path -> ConfigValueFactory.fromAnyRef(path.toString()))
        .orElse(written);
  }

  private void checkChains() {
    Optional<String> along = first().logistics().study().along();
    String key = startsWarm() ? "study.warm-start" : "study.fidelity";
    if (along.isPresent() && !keys.contains(along.get())) {
      throw new BadInputException(key, "must be a swept key. " + Names.suggest(along.get(), keys));
    }
    Stage any = first().stages().get(0);
    if (along.isPresent() && (any.isClassical() || (comparesNeighbours() && any.mixed()))) {
      throw new BadInputException(
          key, "needs pure quantum states, unlike those of a thermal run or a classical model");
    }
    for (List<Point> chain : startsWarm() ? chains() : List.<List<Point>>of()) {
      for (int i = 1; i < chain.size(); i++) {
        List<Stage> before = chain.get(i - 1).experiment().stages();
        Stage first = chain.get(i).experiment().stages().get(0);
        if (first.isThermal()) {
          throw new BadInputException(
              "study.warm-start", "has no effect: a thermal run starts at infinite temperature");
        }
        if (first.bondDimension() < before.get(before.size() - 1).bondDimension()) {
          throw new BadInputException(
              "study.warm-start",
              chain.get(i).folder() + " starts at a lower D than the point before it ends with");
        }
      }
    }
  }

  private static Experiment at(
      Configuration base, List<String> keys, List<ConfigValue> values, Catalog catalog) {
    Configuration point = base;
    for (int i = 0; i < keys.size(); i++) {
      point = point.under(values.get(i).atPath(keys.get(i)));
    }
    return Experiment.plan(point, catalog);
  }

  /** A name that depends on the values alone, so that it survives when others are added. */
  private static String folder(List<String> keys, List<ConfigValue> values) {
    String exact =
        IntStream.range(0, keys.size())
            .mapToObj(i -> keys.get(i) + "=" + shown(values.get(i)))
            .sorted()
            .collect(Collectors.joining("_"));
    String safe = exact.replaceAll("[^A-Za-z0-9.=_+-]", "_");
    if (safe.equals(exact) && safe.length() <= MAX_NAME) {
      return safe;
    }
    String digest = Hashing.sha256().hashString(exact, StandardCharsets.UTF_8).toString();
    return safe.substring(0, Math.min(safe.length(), MAX_NAME)) + "-" + digest.substring(0, 8);
  }
}
