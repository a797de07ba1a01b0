package org.jpeps.launcher.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.files.RunFolder;

/** The page of one run, finished or not. */
final class RunReport {
  private static final List<String> CONDITIONS =
      List.of("conditionBefore", "conditionAfter", "conditionL", "conditionR");

  private final Page page;
  private final RunFolder folder;
  private final List<HistoryRow> history;
  private final Optional<Result> result;

  RunReport(Page page, RunFolder folder) {
    this.page = page;
    this.folder = folder;
    this.history = folder.history();
    this.result = folder.result();
  }

  void fill() {
    result.ifPresentOrElse(
        this::tables,
        () ->
            page.warning(
                folder
                    .failure()
                    .map(why -> "This run failed: " + why)
                    .orElse("This run is not finished.")));
    boolean timed =
        result.map(found -> !found.evolution().mode().equals("imaginary")).orElse(false);
    page.section(timed ? "Evolution" : "Convergence");
    page.plot(byStage("energy", "Energy per site", timed, HistoryRow::energyPerSite));
    page.plot(byStage("order", "Order parameter", timed, HistoryRow::orderParameter));
    if (timed) {
      page.plot(
          columns(
              "observables", "Observables", false, result.orElseThrow().observables().keySet()));
    }
    Map<String, Result> only = result.map(found -> Map.of("", found)).orElse(Map.of());
    ResultPlots.correlators(page, only);
    page.section("Diagnostics");
    page.plot(
        columns(
            "errors",
            "Errors",
            true,
            List.of(
                "truncationError",
                "accumulatedTruncation",
                "energyDrift",
                "negativeWeight",
                "gradientNorm")));
    page.plot(columns("conditions", "Condition numbers", true, CONDITIONS));
    ResultPlots.fits(page, only);
    result.ifPresent(
        found -> {
          conditionNumbers(found);
          page.picture("phases", Svg.bars("Time by phase", found.timing().phases()));
          Extrapolation.add(page, folder.path(), Map.of("", found.stages()));
        });
  }

  private void tables(Result found) {
    found
        .doubts()
        .forEach(doubt -> page.warning("Doubt (" + doubt.kind() + "): " + doubt.message() + "."));
    // A result of release 0.1.0 lists no doubts.
    if (!found.converged() && found.doubts().isEmpty()) {
      Double drift = found.evolution().residual();
      page.warning(
          String.format(
                  Locale.ROOT,
                  "Not converged. The environment's residual is %.1e.",
                  found.environment().residual())
              + (drift == null
                  ? ""
                  : String.format(Locale.ROOT, " The evolution's drift is %.1e.", drift)));
    }

    List<List<?>> stages = new ArrayList<>();
    stages.add(
        List.of(
            "stage",
            "D",
            "χ",
            "energy per site",
            "error from χ",
            "order parameter",
            "correlation length",
            "converged",
            "doubts"));
    for (Result.StageEnd end : found.stages()) {
      Object length = Objects.requireNonNullElse(end.correlationLength(), "infinite");
      stages.add(
          List.of(
              stages.size(),
              end.bondDimension(),
              end.chi(),
              end.energyPerSite(),
              Optional.ofNullable(end.errors().chi())
                  .map(error -> String.format(Locale.ROOT, "%.0e", error))
                  .orElse(""),
              end.orderParameter(),
              length,
              end.converged() ? "yes" : "no",
              Summary.kinds(end.doubts())));
    }
    page.table(stages);
    starts(found);
    page.section("Sites");
    List<List<?>> sites = new ArrayList<>();
    sites.add(
        ImmutableList.builder()
            .add("tensor", "place")
            .addAll(found.observables().keySet())
            .build());
    found
        .sites()
        .forEach(
            site ->
                sites.add(
                    ImmutableList.builder()
                        .add(site.tensor(), site.place())
                        .addAll(site.observables().values())
                        .build()));
    page.table(sites);
  }

  private void starts(Result found) {
    if (!found.starts().isEmpty()) {
      List<List<?>> table =
          new ArrayList<>(
              List.of(List.of("start", "energy per site after a cheap evolution", "its D")));
      found
          .starts()
          .forEach(
              start ->
                  table.add(List.of(start.name(), start.energyPerSite(), start.bondDimension())));
      page.section("Starts");
      page.table(table);
    }
  }

  /** The paper's Table I. */
  private void conditionNumbers(Result found) {
    List<List<?>> table = new ArrayList<>();
    table.add(ImmutableList.builder().add("D", "χ").addAll(CONDITIONS).build());
    for (Result.StageEnd end : found.stages()) {
      if (end.gates().keySet().containsAll(CONDITIONS)) {
        List<Object> row = new ArrayList<>(List.of(end.bondDimension(), end.chi()));
        for (String name : CONDITIONS) {
          Result.Spread spread = requireNonNull(end.gates().get(name));
          row.add(String.format(Locale.ROOT, "%.3g ± %.2g", spread.mean(), spread.deviation()));
        }
        table.add(row);
      }
    }
    if (table.size() > 1) {
      page.paragraph("Mean and standard deviation over the gates of each stage's last ten steps:");
      page.table(table);
    }
  }

  /** Rows from the update's own environment are a curve; those from a converged one are dots. */
  private Plot byStage(
      String file, String title, boolean timed, ToDoubleFunction<HistoryRow> value) {
    Map<String, List<HistoryRow>> groups = new LinkedHashMap<>();
    for (HistoryRow row : history) {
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
                    timed ? HistoryRow::time : totalSteps(),
                    value)));
    return new Plot(
        file,
        title,
        Plot.Axis.linear(timed ? "time, or β" : "step"),
        Plot.Axis.linear(title.toLowerCase(Locale.ROOT)),
        series);
  }

  private Plot columns(String file, String title, boolean logarithmic, Collection<String> names) {
    List<Plot.Series> series = new ArrayList<>();
    for (String name : names) {
      ToDoubleFunction<HistoryRow> value = row -> row.columns().getOrDefault(name, Double.NaN);
      series.add(
          Plot.Series.of(
              name,
              Plot.Style.CURVE,
              history,
              logarithmic ? totalSteps() : HistoryRow::time,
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
  private ToDoubleFunction<HistoryRow> totalSteps() {
    TreeMap<Integer, Integer> lengths = new TreeMap<>();
    history.forEach(row -> lengths.merge(row.stage(), row.step(), Math::max));
    return row ->
        row.step()
            + lengths.headMap(row.stage()).values().stream().mapToInt(Integer::intValue).sum();
  }
}
