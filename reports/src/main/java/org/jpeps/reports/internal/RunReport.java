package org.jpeps.reports.internal;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jpeps.reports.internal.files.HistoryView;
import org.jpeps.reports.internal.files.ResultView;
import org.jpeps.runtime.internal.io.OutputFolder;

/** The page of one run, finished or not. */
final class RunReport {
  private final Page page;
  private final OutputFolder folder;
  private final HistoryPlots history;
  private final Optional<ResultView> result;

  RunReport(Page page, OutputFolder folder) {
    this.page = page;
    this.folder = folder;
    this.result = ResultView.read(folder);
    this.history = new HistoryPlots(HistoryView.read(folder), result);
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
    history.addCourse(page);
    Map<String, ResultView> only = result.map(found -> Map.of("", found)).orElse(Map.of());
    ResultPlots.correlators(page, only);
    result.ifPresent(found -> CellTables.add(page, found));
    page.section("Diagnostics");
    history.addDiagnostics(page);
    ResultPlots.fits(page, only);
    result.ifPresent(
        found -> {
          conditionNumbers(found);
          page.picture("phases", Svg.bars("Time by phase", found.named("timing.phases")));
          Extrapolation.add(page, folder.path(), Map.of("", Extrapolation.End.all(found)));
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
      Object length =
          end.has("correlationLength")
              ? end.number("correlationLength")
              : found.list("transferMatrices").isEmpty() ? "not measured" : "infinite";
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
    if (found.has("extrapolated")) {
      page.table(
          List.of(
              List.of("energy per site at infinite χ", "its error"),
              List.of(
                  found.number("extrapolated.energyPerSite"),
                  String.format(Locale.ROOT, "%.0e", found.number("extrapolated.error")))));
    }
    StatePicture.add(page, found, history.longestStep());
    SpectraPlots.add(page, found);
    ResultPlots.entanglementSpectrum(page, found);
    measurements(found);
    starts(found);
  }

  private void measurements(ResultView found) {
    page.section("Measurements");
    Map<String, Object> means = new LinkedHashMap<>();
    found.named("observables").forEach((name, mean) -> means.put("mean " + name, mean));
    if (found.has("physicalCorrelationLength")) {
      means.put("ξ in nearest-neighbour distances", found.number("physicalCorrelationLength"));
    }
    if (found.has(Reference.KEY)) {
      means.put(
          "energy above the reference",
          found.number("energyPerSite") - found.number(Reference.KEY));
    }
    page.records(List.of(means));
    Measured.add(page, found);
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
    table.add(ImmutableList.builder().add("D", "χ").addAll(HistoryPlots.CONDITIONS).build());
    for (ResultView end : found.list("stages")) {
      if (end.named("gates").keySet().containsAll(HistoryPlots.CONDITIONS)) {
        List<Object> row =
            new ArrayList<>(List.of(end.integer("bondDimension"), end.integer("chi")));
        for (String name : HistoryPlots.CONDITIONS) {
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
}
