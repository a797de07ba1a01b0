package org.jpeps.reports.internal;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jpeps.reports.internal.files.ResultView;

/** Structure factors and excitations, along their path or as a map of the zone. */
final class SpectraPlots {
  private static final String STATIC = "structureFactors";
  private static final String DYNAMIC = "excitations";

  /** Fewer wave vectors that lie on no path read better as a table. */
  private static final int SMALLEST_MAP = 16;

  private SpectraPlots() {}

  /** Whether what a result lists under a key is drawn here. */
  static boolean draws(ResultView result, String key) {
    List<ResultView> entries = result.list(key);
    return !entries.isEmpty()
        && (key.equals(DYNAMIC) || key.equals(STATIC))
        && entries.stream().allMatch(entry -> entry.numbers("momentum").size() == 2)
        && (entries.get(0).has("along")
            || (key.equals(STATIC)
                && entries.stream().map(entry -> entry.numbers("q")).distinct().count()
                    >= SMALLEST_MAP));
  }

  static void add(Page page, ResultView result) {
    page.section("Spectra");
    if (draws(result, STATIC)) {
      Map<String, List<ResultView>> byOperators =
          result.list(STATIC).stream()
              .collect(
                  Collectors.groupingBy(
                      entry -> entry.text("operators"), LinkedHashMap::new, Collectors.toList()));
      List<ResultView> first = result.list(STATIC);
      if (first.get(0).has("along")) {
        page.plot(
            new Plot(
                "structure-factor",
                "Connected S(q)",
                Plot.Axis.marked("wave vector", corners(first)),
                Plot.Axis.linear("S(q)"),
                byOperators.entrySet().stream()
                    .map(
                        curve ->
                            Plot.Series.of(
                                curve.getKey(),
                                Plot.Style.CURVE,
                                curve.getValue(),
                                entry -> entry.number("along"),
                                entry -> entry.number("value")))
                    .toList()));
      } else {
        byOperators.forEach(
            (operators, entries) ->
                page.picture(
                    "structure-factor-" + operators,
                    ZoneMap.of("Connected S(q) of " + operators, entries, result)));
      }
      List<Map<String, Object>> peaks =
          first.stream()
              .filter(entry -> Math.abs(entry.number("bragg")) > 1e-8)
              .<Map<String, Object>>map(
                  entry ->
                      ImmutableMap.of(
                          "operators",
                          entry.text("operators"),
                          "q / π",
                          entry.numbers("q"),
                          "Bragg weight",
                          entry.number("bragg")))
              .distinct()
              .toList();
      page.records(peaks);
    }
    if (draws(result, DYNAMIC)) {
      page.picture(
          "excitations", SpectrumPicture.of(result.list(DYNAMIC), corners(result.list(DYNAMIC))));
    }
  }

  private static Map<Double, String> corners(List<ResultView> path) {
    Map<Double, String> corners = new TreeMap<>();
    path.stream()
        .filter(entry -> entry.has("label"))
        .forEach(entry -> corners.put(entry.number("along"), entry.text("label")));
    return corners;
  }
}
