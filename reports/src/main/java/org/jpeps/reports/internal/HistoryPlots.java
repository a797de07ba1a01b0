package org.jpeps.reports.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jpeps.reports.internal.files.HistoryView;
import org.jpeps.reports.internal.files.ResultView;

/** The plots of a run's history. */
final class HistoryPlots {
  static final List<String> CONDITIONS =
      List.of("conditionBefore", "conditionAfter", "conditionL", "conditionR");
  private static final List<String> ERRORS =
      List.of(
          "truncationError",
          "accumulatedTruncation",
          "energyDrift",
          "negativeWeight",
          "gradientNorm");

  private final List<HistoryView.Row> history;
  private final Optional<ResultView> result;

  /** Whether the clock means something, as it does not on the way to a ground state. */
  private final boolean timed;

  HistoryPlots(HistoryView history, Optional<ResultView> result) {
    this.history = history.rows();
    this.result = result;
    this.timed =
        result.map(found -> !found.text("evolution.mode").equals("imaginary")).orElse(false);
  }

  void addCourse(Page page) {
    page.section(timed ? "Evolution" : "Convergence");
    double reference = result.map(found -> found.number(Reference.KEY)).orElse(Double.NaN);
    page.plot(
        byStage("energy", "Energy per site", "energy per site", "energyPerSite")
            .with(List.of(Reference.level(reference))));
    page.plot(byStage("order", "Order parameter", "order parameter", "orderParameter"));
    if (timed) {
      page.plot(columns("observables", "Observables", false, components()));
    }
    Set<String> known = new HashSet<>(List.of("alsSweeps", "regularisation"));
    List.of(HistoryView.FIXED, CONDITIONS, ERRORS, components()).forEach(known::addAll);
    history.stream()
        .flatMap(row -> row.numbers().keySet().stream())
        .distinct()
        .filter(name -> !known.contains(name))
        .forEach(name -> page.plot(byStage("history-" + name, name, name, name)));
  }

  void addDiagnostics(Page page) {
    page.plot(columns("errors", "Errors", true, ERRORS));
    page.plot(columns("conditions", "Condition numbers", true, CONDITIONS));
  }

  /** The largest τ; 0 in a variational run. */
  double longestStep() {
    return history.stream().mapToDouble(row -> row.number("tau")).max().orElse(0);
  }

  /** The observables that share a scale. A result of release 0.1.0 has no others. */
  private Collection<String> components() {
    return result
        .<Collection<String>>map(
            found ->
                found.has("lattice.components")
                    ? found.texts("lattice.components")
                    : found.named("observables").keySet())
        .orElse(List.of());
  }

  /** Rows from the update's own environment are a curve; those from a converged one are dots. */
  private Plot byStage(String file, String title, String label, String column) {
    Map<String, List<HistoryView.Row>> groups = new LinkedHashMap<>();
    for (HistoryView.Row row : history) {
      String name =
          timed
              ? "stage " + row.stage()
              : row.environment().equals("quick")
                  ? "in the update's own environment"
                  : "in a converged environment";
      groups.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
    }
    List<Plot.Series> series = new ArrayList<>();
    groups.forEach(
        (name, rows) ->
            series.add(
                Plot.Series.of(
                    name,
                    rows.get(0).step() > 0 && !timed ? Plot.Style.DOTS : Plot.Style.CURVE,
                    rows,
                    timed ? row -> row.number("time") : totalSteps(),
                    row -> row.number(column))));
    return new Plot(
        file,
        title,
        Plot.Axis.linear(timed ? "time, or β" : "step"),
        Plot.Axis.linear(label),
        series);
  }

  private Plot columns(String file, String title, boolean logarithmic, Collection<String> names) {
    List<Plot.Series> series = new ArrayList<>();
    for (String name : names) {
      ToDoubleFunction<HistoryView.Row> value = row -> row.number(name);
      series.add(
          Plot.Series.of(
              name,
              Plot.Style.CURVE,
              history,
              logarithmic ? totalSteps() : row -> row.number("time"),
              logarithmic ? row -> Math.abs(value.applyAsDouble(row)) : value));
    }
    return new Plot(
        file,
        title,
        Plot.Axis.linear(logarithmic ? "step" : "time, or β"),
        new Plot.Axis(logarithmic ? "magnitude" : "mean", logarithmic),
        series);
  }

  /** A row's step, counted from the start of the first stage. */
  private ToDoubleFunction<HistoryView.Row> totalSteps() {
    TreeMap<Integer, Integer> lengths = new TreeMap<>();
    history.forEach(row -> lengths.merge(row.stage(), row.step(), Math::max));
    return row ->
        row.step()
            + lengths.headMap(row.stage()).values().stream().mapToInt(Integer::intValue).sum();
  }
}
