package org.jpeps.reports.internal;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.reports.internal.files.Manifest;
import org.jpeps.reports.internal.files.ResultView;
import org.jpeps.runtime.internal.io.OutputFolder;

/** What each point of a sweep has come to. */
public record Summary(List<String> keys, List<Row> rows) {

  /** One point; {@code error} is empty unless it failed. */
  public record Row(List<String> values, String folder, Optional<ResultView> result, String error) {
    public String status() {
      return result
          .map(found -> found.flag("converged") ? "done" : "unconverged")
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
    OutputFolder own = new OutputFolder(folder.resolve(point.folder()));
    try {
      return new Row(
          point.values(),
          point.folder(),
          ResultView.read(own),
          own.isFinished() ? "" : own.failure().orElse(""));
    } catch (BadInputException damaged) {
      return new Row(
          point.values(), point.folder(), Optional.empty(), String.valueOf(damaged.getMessage()));
    }
  }

  /** The table of {@code summary.csv}, its header first. */
  List<List<?>> table() {
    Map<String, Function<ResultView, Object>> columns = columns();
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

  private Map<String, Function<ResultView, Object>> columns() {
    Map<String, Function<ResultView, Object>> columns = new LinkedHashMap<>();
    Consumer<String> number = path -> columns.put(path, result -> cell(result.number(path)));
    number.accept("energyPerSite");
    number.accept("orderParameter");
    for (String name : namesUnder("observables")) {
      columns.put(
          "observables." + name,
          result -> cell(result.named("observables").getOrDefault(name, Double.NaN)));
    }
    if (anyHas("spiral")) {
      columns.put("spiral.qx", result -> cell(result.number("spiral.q.0")));
      columns.put("spiral.qy", result -> cell(result.number("spiral.q.1")));
    }
    if (anyHas("optimisation")) {
      number.accept("optimisation.gradientNorm");
    }
    number.accept("correlationLength");
    if (results().anyMatch(result -> result.tree().has("physicalCorrelationLength"))) {
      number.accept("physicalCorrelationLength");
    }
    if (anyHas(Reference.KEY)) {
      number.accept(Reference.KEY);
    }
    columns.put("converged", result -> result.flag("converged"));
    columns.put("doubts", result -> kinds(result.doubts()));
    number.accept("errors.chi");
    if (anyHas("extrapolated")) {
      number.accept("extrapolated.energyPerSite");
      number.accept("extrapolated.error");
    }
    for (String name : namesUnder("diagnostics.lastSteps")) {
      columns.put(name, result -> cell(result.number("diagnostics.lastSteps." + name + ".mean")));
    }
    number.accept("timing.secondsPerStep");
    number.accept("timing.totalSeconds");
    measured()
        .forEach(
            (name, value) ->
                columns.putIfAbsent(name, result -> cell(value.applyAsDouble(result))));
    return columns;
  }

  /** Each number that a plugin measured at any point, with NaN for a point that lacks it. */
  Map<String, ToDoubleFunction<ResultView>> measured() {
    IdentityHashMap<ResultView, Map<String, Double>> numbers = new IdentityHashMap<>();
    Map<String, ToDoubleFunction<ResultView>> byName = new LinkedHashMap<>();
    for (ResultView result : results().toList()) {
      for (String name : numbers.computeIfAbsent(result, Measured::numbers).keySet()) {
        byName.putIfAbsent(
            name,
            each ->
                numbers.computeIfAbsent(each, Measured::numbers).getOrDefault(name, Double.NaN));
      }
    }
    return byName;
  }

  private static Object cell(double value) {
    return Double.isNaN(value) ? "" : value;
  }

  private boolean anyHas(String path) {
    return results().anyMatch(result -> result.has(path));
  }

  private List<String> namesUnder(String path) {
    return results().flatMap(result -> result.named(path).keySet().stream()).distinct().toList();
  }

  /** The kinds of some doubts, set apart by spaces. */
  public static String kinds(List<Doubt> doubts) {
    return doubts.stream().map(Doubt::kind).distinct().collect(Collectors.joining(" "));
  }

  Stream<ResultView> results() {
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
}
