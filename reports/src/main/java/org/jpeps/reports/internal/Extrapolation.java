package org.jpeps.reports.internal;

import com.google.common.math.LinearTransformation;
import com.google.common.math.PairedStatsAccumulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jpeps.reports.internal.files.Csv;
import org.jpeps.reports.internal.files.ResultView;
import org.jpeps.runtime.internal.io.AtomicFiles;

/**
 * Straight-line fits towards infinite D and infinite ξ. The powers of 1/ξ are those of a phase with
 * Goldstone modes, in which ξ acts like the size of a finite system.
 */
final class Extrapolation {
  /** The laws hold at large D, so the line in a plot goes through this many of the largest only. */
  private static final int MOST_DRAWN = 4;

  /** The end of a stage, with the known energy of its run, or NaN. */
  record End(ResultView stage, double reference) {
    static List<End> all(ResultView result) {
      return result.list("stages").stream()
          .map(stage -> new End(stage, result.number(Reference.KEY)))
          .toList();
    }

    int bondDimension() {
      return stage.integer("bondDimension");
    }
  }

  private record Law(String file, String quantity, String variable, ToDoubleFunction<End> x) {

    /** The last result at each D, where the variable exists, by rising D. */
    List<End> usable(List<End> ends) {
      Map<Integer, End> lastOfEachD = new TreeMap<>();
      ends.forEach(end -> lastOfEachD.put(end.bondDimension(), end));
      return lastOfEachD.values().stream()
          .filter(end -> Double.isFinite(x.applyAsDouble(end)))
          .toList();
    }

    Plot.Series dots(String name, List<End> ends) {
      return Plot.Series.of(name, Plot.Style.DOTS, ends, x, end -> end.stage().number(quantity));
    }
  }

  /**
   * A least-squares line; {@code error} is the intercept's standard error. Both errors are NaN for
   * two points.
   */
  record Line(double intercept, double slope, double error, double slopeError) {}

  private static final List<Law> LAWS =
      List.of(
          new Law("energy-D", "energyPerSite", "1/D", end -> 1.0 / end.bondDimension()),
          new Law("order-D", "orderParameter", "1/D", end -> 1.0 / end.bondDimension()),
          new Law("energy-xi", "energyPerSite", "1/ξ³", end -> Math.pow(inverseLength(end), 3)),
          new Law("order-xi", "orderParameter", "1/ξ", Extrapolation::inverseLength));

  private Extrapolation() {}

  /** Adds the fits of every series that has several D, and writes them to a table of their own. */
  static void add(Page page, Path folder, Map<String, List<End>> bySeries) {
    List<List<?>> table = new ArrayList<>();
    table.add(
        List.of("series", "quantity", "against", "lowestD", "points", "limit", "error", "slope"));
    page.section("Extrapolation");
    for (Law law : LAWS) {
      List<Plot.Series> series = new ArrayList<>();
      List<Plot.Series> known = new ArrayList<>();
      bySeries.forEach(
          (name, ends) -> {
            List<End> usable = law.usable(ends);
            table.addAll(rows(name, law, usable));
            List<End> largest =
                usable.subList(Math.max(0, usable.size() - MOST_DRAWN), usable.size());
            fit(law.dots(name, largest).points())
                .ifPresent(
                    line -> {
                      series.addAll(List.of(law.dots(name, usable), drawn(line, law, largest)));
                      known.add(Reference.of(usable, law.x(), End::reference));
                    });
          });
      page.plot(
          new Plot(
                  "extrapolation-" + law.file(),
                  law.quantity() + " against " + law.variable(),
                  Plot.Axis.linear(law.variable()),
                  Plot.Axis.linear(law.quantity()),
                  series)
              .with(law.quantity().equals("energyPerSite") ? known : List.of()));
    }
    if (table.size() > 1) {
      bySeries.forEach((name, ends) -> warnOfDoubts(page, name, LAWS.get(0).usable(ends)));
      page.paragraph(
          "Least squares over the last result at each D, from each lowest D on. The error is the fit's alone: how the limit moves with the lowest D says more.");
      page.table(table);
      AtomicFiles.writeText(folder.resolve("extrapolation.csv"), Csv.render(table));
    }
  }

  private static void warnOfDoubts(Page page, String series, List<End> fitted) {
    for (End end : fitted) {
      if (!end.stage().doubts().isEmpty()) {
        page.warning(
            "These fits include the doubted result at D = %d%s: %s."
                .formatted(
                    end.bondDimension(),
                    series.isEmpty() ? "" : " of " + series,
                    Summary.kinds(end.stage().doubts())));
      }
    }
  }

  /** The fit of all points, then of those from each higher D on, while three are left. */
  private static List<List<?>> rows(String name, Law law, List<End> usable) {
    List<List<?>> rows = new ArrayList<>();
    for (int first = 0; first <= Math.max(0, usable.size() - 3); first++) {
      List<End> fitted = usable.subList(first, usable.size());
      fit(law.dots(name, fitted).points())
          .ifPresent(
              line ->
                  rows.add(
                      List.of(
                          name,
                          law.quantity(),
                          law.variable(),
                          fitted.get(0).bondDimension(),
                          fitted.size(),
                          line.intercept(),
                          Double.isNaN(line.error()) ? "" : line.error(),
                          line.slope())));
    }
    return rows;
  }

  static Optional<Line> fit(List<Plot.Point> points) {
    PairedStatsAccumulator pairs = new PairedStatsAccumulator();
    points.forEach(point -> pairs.add(point.x(), point.y()));
    int n = points.size();
    if (n < 2 || pairs.xStats().populationVariance() == 0) {
      return Optional.empty();
    }
    LinearTransformation line = pairs.leastSquaresFit();
    double squares =
        points.stream()
            .mapToDouble(point -> Math.pow(point.y() - line.transform(point.x()), 2))
            .sum();
    double leverage =
        (1 + Math.pow(pairs.xStats().mean(), 2) / pairs.xStats().populationVariance()) / n;
    double variance = n == 2 ? Double.NaN : squares / (n - 2);
    return Optional.of(
        new Line(
            line.transform(0),
            line.slope(),
            Math.sqrt(variance * leverage),
            Math.sqrt(variance / (n * pairs.xStats().populationVariance()))));
  }

  private static Plot.Series drawn(Line line, Law law, List<End> fitted) {
    double far = fitted.stream().mapToDouble(law.x()).max().orElseThrow();
    String limit =
        String.format(
            Locale.ROOT,
            "from D = %d: limit %.6f",
            fitted.get(0).bondDimension(),
            line.intercept());
    String error =
        Double.isNaN(line.error())
            ? " (two points, no error)"
            : String.format(Locale.ROOT, " ± %.6f", line.error());
    return Plot.Series.of(
        limit + error,
        Plot.Style.FIT,
        List.of(0.0, far),
        x -> x,
        x -> line.intercept() + line.slope() * x);
  }

  private static double inverseLength(End end) {
    return 1 / end.stage().number("correlationLength");
  }
}
