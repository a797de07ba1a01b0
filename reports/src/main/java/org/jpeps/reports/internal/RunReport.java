package org.jpeps.reports.internal;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jpeps.reports.internal.files.HistoryView;
import org.jpeps.reports.internal.files.OutputFolder;
import org.jpeps.reports.internal.files.ResultView;

/** The page of one run, finished or not. */
final class RunReport {
  private static final List<String> CONDITIONS =
      List.of("conditionBefore", "conditionAfter", "conditionL", "conditionR");

  private final Page page;
  private final OutputFolder folder;
  private final List<HistoryView.Row> history;
  private final Optional<ResultView> result;

  RunReport(Page page, OutputFolder folder) {
    this.page = page;
    this.folder = folder;
    this.history = HistoryView.read(folder).rows();
    this.result = ResultView.read(folder);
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
        result.map(found -> !found.text("evolution.mode").equals("imaginary")).orElse(false);
    page.section(timed ? "Evolution" : "Convergence");
    page.plot(byStage("energy", "Energy per site", timed, row -> row.number("energyPerSite")));
    page.plot(byStage("order", "Order parameter", timed, row -> row.number("orderParameter")));
    if (timed) {
      page.plot(
          columns(
              "observables",
              "Observables",
              false,
              result.orElseThrow().named("observables").keySet()));
    }
    Map<String, ResultView> only = result.map(found -> Map.of("", found)).orElse(Map.of());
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
          page.picture("phases", Svg.bars("Time by phase", found.named("timing.phases")));
          Extrapolation.add(page, folder.path(), Map.of("", found.list("stages")));
        });
  }

  private void tables(ResultView found) {
    found
        .doubts()
        .forEach(doubt -> page.warning("Doubt (" + doubt.kind() + "): " + doubt.message() + "."));
    // A result of release 0.1.0 lists no doubts.
    if (!found.flag("converged") && found.doubts().isEmpty()) {
      double drift = found.number("evolution.residual");
      page.warning(
          String.format(
                  Locale.ROOT,
                  "Not converged. The environment's residual is %.1e.",
                  found.number("environment.residual"))
              + (Double.isNaN(drift)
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
    for (ResultView end : found.list("stages")) {
      Object length = end.has("correlationLength") ? end.number("correlationLength") : "infinite";
      stages.add(
          List.of(
              stages.size(),
              end.integer("bondDimension"),
              end.integer("chi"),
              end.number("energyPerSite"),
              end.has("errors.chi")
                  ? String.format(Locale.ROOT, "%.0e", end.number("errors.chi"))
                  : "",
              end.number("orderParameter"),
              length,
              end.flag("converged") ? "yes" : "no",
              Summary.kinds(end.doubts())));
    }
    page.table(stages);
    starts(found);
    page.section("Sites");
    List<List<?>> sites = new ArrayList<>();
    sites.add(
        ImmutableList.builder()
            .add("tensor", "place")
            .addAll(found.named("observables").keySet())
            .build());
    found
        .list("sites")
        .forEach(
            site ->
                sites.add(
                    ImmutableList.builder()
                        .add(site.text("tensor"), site.integer("place"))
                        .addAll(site.named("observables").values())
                        .build()));
    page.table(sites);
  }

  private void starts(ResultView found) {
    if (!found.list("starts").isEmpty()) {
      List<List<?>> table =
          new ArrayList<>(
              List.of(List.of("start", "energy per site after a cheap evolution", "its D")));
      found
          .list("starts")
          .forEach(
              start ->
                  table.add(
                      List.of(
                          start.text("name"),
                          start.number("energyPerSite"),
                          start.integer("bondDimension"))));
      page.section("Starts");
      page.table(table);
    }
  }

  /** The paper's Table I. */
  private void conditionNumbers(ResultView found) {
    List<List<?>> table = new ArrayList<>();
    table.add(ImmutableList.builder().add("D", "χ").addAll(CONDITIONS).build());
    for (ResultView end : found.list("stages")) {
      if (end.named("gates").keySet().containsAll(CONDITIONS)) {
        List<Object> row =
            new ArrayList<>(List.of(end.integer("bondDimension"), end.integer("chi")));
        for (String name : CONDITIONS) {
          String gate = "gates." + name;
          row.add(
              String.format(
                  Locale.ROOT,
                  "%.3g ± %.2g",
                  end.number(gate + ".mean"),
                  end.number(gate + ".deviation")));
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
      String file, String title, boolean timed, ToDoubleFunction<HistoryView.Row> value) {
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
