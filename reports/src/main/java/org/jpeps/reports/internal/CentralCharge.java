package org.jpeps.reports.internal;

import com.google.common.collect.Streams;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jpeps.reports.internal.files.Csv;
import org.jpeps.runtime.internal.io.AtomicFiles;

/**
 * At a critical point the entropy of a boundary MPS grows with its correlation length as S = (c /
 * 6) ln ξ (Calabrese and Cardy, J. Stat. Mech. P06002 (2004)), so a sweep of χ gives c.
 *
 * @param series the values of the other swept keys
 * @param error the fit's own; NaN for two points
 */
public record CentralCharge(String series, double value, double error) {
  /** Away from a critical point ξ hardly depends on χ, and the law does not hold. */
  private static final double LEAST_GROWTH = 2;

  /** One for each series of χ along which ξ grows. */
  public static List<CentralCharge> of(Summary summary) {
    return curves(summary).stream()
        .flatMap(
            dots ->
                Extrapolation.fit(dots.points())
                    .map(
                        line ->
                            new CentralCharge(dots.name(), 6 * line.slope(), 6 * line.slopeError()))
                    .stream())
        .toList();
  }

  static void add(Page page, Summary summary, Path folder) {
    List<CentralCharge> found = of(summary);
    if (found.isEmpty()) {
      return;
    }
    List<Plot.Series> series = new ArrayList<>();
    List<List<?>> table = new ArrayList<>(List.of(List.of("series", "centralCharge", "error")));
    Streams.forEachPair(
        curves(summary).stream(),
        found.stream(),
        (dots, charge) -> {
          Extrapolation.Line line = Extrapolation.fit(dots.points()).orElseThrow();
          series.add(dots);
          series.add(
              Plot.Series.of(
                  charge.toString(),
                  Plot.Style.FIT,
                  dots.points(),
                  Plot.Point::x,
                  point -> line.intercept() + line.slope() * point.x()));
          table.add(
              List.of(charge.series, charge.value, Double.isNaN(charge.error) ? "" : charge.error));
        });
    page.section("Central charge");
    page.plot(
        new Plot(
            "central-charge",
            "Entropy against correlation length",
            Plot.Axis.linear("ln ξ"),
            Plot.Axis.linear("entanglement entropy"),
            series));
    AtomicFiles.writeText(folder.resolve("central-charge.csv"), Csv.render(table));
  }

  private static List<Plot.Series> curves(Summary summary) {
    List<Plot.Series> curves = new ArrayList<>();
    summary
        .groupedWithout(key -> key.endsWith(".chi"))
        .forEach(
            (name, rows) ->
                curves.add(
                    Plot.Series.of(
                        name,
                        Plot.Style.DOTS,
                        rows.stream()
                            .flatMap(row -> row.result().stream())
                            .filter(
                                result ->
                                    result.has("entanglementEntropy")
                                        && result.number("correlationLength") > 0)
                            .toList(),
                        result -> Math.log(result.number("correlationLength")),
                        result -> result.number("entanglementEntropy"))));
    curves.removeIf(
        dots -> {
          DoubleSummaryStatistics range =
              dots.points().stream().mapToDouble(Plot.Point::x).summaryStatistics();
          return range.getMax() - range.getMin() < Math.log(LEAST_GROWTH);
        });
    return curves;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "c = %.4f", value)
        + (Double.isNaN(error) ? "" : String.format(Locale.ROOT, " ± %.4f", error));
  }
}
