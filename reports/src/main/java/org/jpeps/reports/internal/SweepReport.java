package org.jpeps.reports.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jpeps.api.Doubt;
import org.jpeps.reports.internal.files.ResultView;

/** The page of a sweep. */
final class SweepReport {
  /** More curves than this in one plot cannot be told apart. */
  private static final int MOST_CURVES = 8;

  private static final int MOST_MEASURED = 24;
  private static final String ENERGY = "energyPerSite";
  private static final String PHYSICAL_LENGTH = "physicalCorrelationLength";

  private final Page page;
  private final Summary summary;

  SweepReport(Page page, Summary summary) {
    this.page = page;
    this.summary = summary;
  }

  void fill(Path folder) {
    long doubtful = summary.rows().stream().filter(row -> !row.status().equals("done")).count();
    if (doubtful > 0) {
      page.warning(
          doubtful
              + " of "
              + summary.rows().size()
              + " points are missing, failed or did not converge; the table says which.");
    }
    doubts();
    page.section("Results");
    String key = abscissa();
    quantities().forEach((name, value) -> page.plot(against(key, name, value)));
    page.plot(accuracyAgainstTime());
    if (summary.keys().stream()
        .allMatch(swept -> swept.startsWith("environment.") || swept.startsWith("projector."))) {
      page.plot(errorAgainstTime());
    }

    Map<String, ResultView> each = new LinkedHashMap<>();
    summary
        .groupedWithout(any -> false)
        .forEach((name, rows) -> each.put(name, result(rows.get(0))));
    if (each.size() <= MOST_CURVES) {
      ResultPlots.correlators(page, each);
      page.section("Fits");
      ResultPlots.fits(page, each);
    }
    Map<String, List<Extrapolation.End>> ends = new LinkedHashMap<>();
    summary
        .groupedWithout(swept -> swept.startsWith("state.D") || swept.endsWith(".chi"))
        .forEach(
            (name, rows) ->
                ends.put(
                    name,
                    rows.stream()
                        .flatMap(row -> Extrapolation.End.all(result(row)).stream())
                        .toList()));
    Extrapolation.add(page, folder, ends);
    CentralCharge.add(page, summary, folder);
    page.section("Points");
    page.table(summary.table());
  }

  /** What is plotted against the swept key. */
  private Map<String, ToDoubleFunction<ResultView>> quantities() {
    Map<String, ToDoubleFunction<ResultView>> quantities = new LinkedHashMap<>();
    for (String path : List.of(ENERGY, "orderParameter", "correlationLength")) {
      quantities.put(path, result -> result.number(path));
    }
    // Where tensors are neighbouring sites, the two lengths are one.
    if (summary
        .results()
        .anyMatch(
            result ->
                Math.abs(result.number(PHYSICAL_LENGTH) - result.number("correlationLength"))
                    > 1e-6)) {
      quantities.put(PHYSICAL_LENGTH, result -> result.number(PHYSICAL_LENGTH));
    }
    summary
        .results()
        .flatMap(result -> result.named("observables").entrySet().stream())
        .filter(entry -> Math.abs(entry.getValue()) > 1e-6)
        .map(Map.Entry::getKey)
        .forEach(
            name ->
                quantities.putIfAbsent(
                    name, result -> result.named("observables").getOrDefault(name, Double.NaN)));
    // An entry of a list that is the same at all points is a label, such as a wave vector.
    summary.measured().entrySet().stream()
        .filter(
            entry ->
                !entry.getKey().contains("[")
                    || summary.results().mapToDouble(entry.getValue()).distinct().count() > 1)
        .sorted(Comparator.comparing(entry -> entry.getKey().contains("[")))
        .limit(MOST_MEASURED)
        .forEach(entry -> quantities.putIfAbsent(entry.getKey(), entry.getValue()));
    quantities.put("secondsPerStep", result -> result.number("timing.secondsPerStep"));
    return quantities;
  }

  /** For each kind, the points that it concerns and what the first of them says. */
  private void doubts() {
    Map<String, Map<String, String>> byKind = new LinkedHashMap<>();
    for (Summary.Row row : summary.rows()) {
      for (Doubt doubt : row.result().map(ResultView::doubts).orElse(List.of())) {
        byKind
            .computeIfAbsent(doubt.kind(), any -> new LinkedHashMap<>())
            .putIfAbsent(row.folder(), doubt.message());
      }
    }
    byKind.forEach(
        (kind, points) -> {
          Map.Entry<String, String> first = points.entrySet().iterator().next();
          page.warning(
              "Doubt (%s) at %d of %d points. At %s: %s."
                  .formatted(
                      kind,
                      points.size(),
                      summary.rows().size(),
                      first.getKey(),
                      first.getValue()));
        });
  }

  /** The numeric key with the most values, or else the first. */
  private String abscissa() {
    return Collections.max(
        summary.keys(), Comparator.comparingLong(key -> isNumeric(key) ? valuesOf(key).size() : 0));
  }

  private List<String> valuesOf(String key) {
    return summary.rows().stream()
        .map(row -> row.values().get(summary.keys().indexOf(key)))
        .distinct()
        .toList();
  }

  private boolean isNumeric(String key) {
    return valuesOf(key).stream().allMatch(value -> Doubles.tryParse(value) != null);
  }

  private Plot against(String key, String name, ToDoubleFunction<ResultView> value) {
    boolean numeric = isNumeric(key);
    List<String> values = valuesOf(key);
    int column = summary.keys().indexOf(key);
    ToDoubleFunction<Summary.Row> x =
        row ->
            numeric
                ? Double.parseDouble(row.values().get(column))
                : 1 + values.indexOf(row.values().get(column));
    List<Plot.Series> series = new ArrayList<>();
    List<Plot.Series> known = new ArrayList<>();
    summary
        .groupedWithout(swept -> numeric && swept.equals(key))
        .forEach(
            (method, rows) -> {
              List<Summary.Row> sorted =
                  rows.stream().sorted(Comparator.comparingDouble(x)).toList();
              series.add(
                  Plot.Series.of(
                      method,
                      Plot.Style.CURVE,
                      sorted,
                      x,
                      row -> value.applyAsDouble(result(row))));
              known.add(Reference.of(sorted, x, row -> result(row).number(Reference.KEY)));
            });
    return new Plot(
            name,
            name,
            Plot.Axis.linear(numeric ? key : "place in the list of " + key),
            new Plot.Axis(name, name.equals("secondsPerStep")),
            series)
        .with(name.equals(ENERGY) ? known : List.of());
  }

  /** Unless all points have a reference, each is held against the best for its Hamiltonian. */
  private Plot accuracyAgainstTime() {
    Predicate<String> physical = key -> key.startsWith("model") || key.equals("lattice.type");
    boolean known = summary.results().allMatch(result -> result.has(Reference.KEY));
    Map<String, Double> baseline = new HashMap<>();
    for (List<Summary.Row> rivals : summary.groupedWithout(physical.negate()).values()) {
      double best =
          rivals.stream().mapToDouble(row -> result(row).number(ENERGY)).min().orElseThrow();
      rivals.forEach(
          row -> baseline.put(row.folder(), known ? result(row).number(Reference.KEY) : best));
    }
    List<Plot.Series> series = new ArrayList<>();
    summary
        .groupedWithout(physical.or(this::isNumeric))
        .forEach(
            (method, rows) ->
                series.add(
                    Plot.Series.of(
                        method,
                        Plot.Style.DOTS,
                        rows,
                        row -> result(row).number("timing.totalSeconds"),
                        row ->
                            result(row).number(ENERGY)
                                - requireNonNull(baseline.get(row.folder())))));
    return new Plot(
            "accuracy",
            "Accuracy against time",
            Plot.Axis.log("seconds"),
            Plot.Axis.linear("energy above the " + (known ? "reference" : "lowest found")),
            series)
        .with(known ? List.of(Plot.Series.level("reference", 0)) : List.of());
  }

  /**
   * Where only the contraction differs, an energy may err either way. The standard is the
   * reference, or else the point that errs least by its own estimate.
   */
  private Plot errorAgainstTime() {
    Optional<ResultView> best =
        summary.results().min(Comparator.comparingDouble(result -> result.number("errors.chi")));
    boolean known = summary.results().allMatch(result -> result.has(Reference.KEY));
    double standard =
        best.map(result -> result.number(known ? Reference.KEY : ENERGY)).orElse(Double.NaN);
    List<Plot.Series> series = new ArrayList<>();
    summary
        .groupedWithout(this::isNumeric)
        .forEach(
            (method, rows) ->
                series.add(
                    Plot.Series.of(
                        method,
                        Plot.Style.CURVE,
                        rows,
                        row -> result(row).number("timing.phases.measurement"),
                        row -> Math.abs(result(row).number(ENERGY) - standard))));
    return new Plot(
        "error",
        "Error against time",
        Plot.Axis.log("seconds to measure"),
        Plot.Axis.log("distance of the energy from the " + (known ? "reference" : "best point")),
        series);
  }

  private static ResultView result(Summary.Row row) {
    return row.result().orElseThrow();
  }
}
