package org.jpeps.launcher.internal.report;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.files.RunFolder;
import org.jspecify.annotations.Nullable;

/** What each point of a sweep has come to. */
public record Summary(List<String> keys, List<Row> rows) {

  /** One point; {@code error} is empty unless it failed. */
  public record Row(List<String> values, String folder, Optional<Result> result, String error) {
    public String status() {
      return result
          .map(found -> found.converged() ? "done" : "unconverged")
          .orElse(error.isEmpty() ? "missing" : "failed");
    }
  }

  /** The summary of a sweep's folder; empty for any other. */
  public static Optional<Summary> read(Path folder) {
    return Manifest.read(folder)
        .map(
            manifest ->
                new Summary(
                    manifest.keys(),
                    manifest.points().stream().map(point -> row(folder, point)).toList()));
  }

  private static Row row(Path folder, Manifest.Entry point) {
    RunFolder own = new RunFolder(folder.resolve(point.folder()));
    try {
      return new Row(
          point.values(),
          point.folder(),
          own.result(),
          own.isFinished() ? "" : own.failure().orElse(""));
    } catch (BadInputException damaged) {
      return new Row(
          point.values(), point.folder(), Optional.empty(), String.valueOf(damaged.getMessage()));
    }
  }

  /** The table of {@code summary.csv}, its header first. */
  List<List<?>> table() {
    Map<String, Function<Result, @Nullable Object>> columns = new LinkedHashMap<>();
    columns.put("energyPerSite", Result::energyPerSite);
    columns.put("orderParameter", Result::orderParameter);
    results()
        .forEach(
            result ->
                result
                    .observables()
                    .keySet()
                    .forEach(
                        name ->
                            columns.put(
                                "observables." + name, each -> each.observables().get(name))));
    if (results().anyMatch(result -> result.spiral() != null)) {
      columns.put(
          "spiral.qx", result -> result.spiral() == null ? null : result.spiral().q().get(0));
      columns.put(
          "spiral.qy", result -> result.spiral() == null ? null : result.spiral().q().get(1));
    }
    if (results().anyMatch(result -> result.optimisation() != null)) {
      columns.put(
          "optimisation.gradientNorm",
          result -> result.optimisation() == null ? null : result.optimisation().gradientNorm());
    }
    columns.put("correlationLength", Result::correlationLength);
    columns.put("converged", Result::converged);
    columns.put("doubts", result -> kinds(result.doubts()));
    columns.put("errors.chi", result -> result.errors().chi());
    results()
        .forEach(
            result ->
                result
                    .diagnostics()
                    .lastSteps()
                    .keySet()
                    .forEach(name -> columns.put(name, each -> mean(each, name))));
    columns.put("timing.secondsPerStep", result -> result.timing().secondsPerStep());
    columns.put("timing.totalSeconds", result -> result.timing().totalSeconds());

    List<List<?>> table = new ArrayList<>();
    table.add(
        ImmutableList.builder()
            .addAll(keys)
            .add("status")
            .addAll(columns.keySet())
            .add("folder", "error")
            .build());
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>(row.values());
      cells.add(row.status());
      columns.values().forEach(column -> cells.add(row.result().map(column).orElse("")));
      cells.addAll(List.of(row.folder(), row.error()));
      table.add(cells);
    }
    return table;
  }

  /** The kinds of some doubts, set apart by spaces. */
  public static String kinds(List<Doubt> doubts) {
    return doubts.stream().map(Doubt::kind).distinct().collect(Collectors.joining(" "));
  }

  Stream<Result> results() {
    return rows.stream().flatMap(row -> row.result().stream());
  }

  /** The finished points, grouped by their values of all keys but some, under a name for those. */
  Map<String, List<Row>> groupedWithout(Predicate<String> leftOut) {
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      String name =
          IntStream.range(0, keys.size())
              .filter(i -> !leftOut.test(keys.get(i)))
              .mapToObj(i -> label(keys.get(i), row.values().get(i)))
              .collect(Collectors.joining(", "));
      if (row.result().isPresent()) {
        groups.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
      }
    }
    return groups;
  }

  private static String label(String key, String value) {
    return key.endsWith(".type") ? value : key.substring(key.lastIndexOf('.') + 1) + " = " + value;
  }

  private static @Nullable Double mean(Result result, String name) {
    Result.Spread spread = result.diagnostics().lastSteps().get(name);
    return spread == null ? null : spread.mean();
  }
}
