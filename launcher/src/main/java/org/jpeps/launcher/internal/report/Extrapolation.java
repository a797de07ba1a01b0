package org.jpeps.launcher.internal.report;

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
import org.jpeps.launcher.Result;
import org.jpeps.launcher.internal.files.AtomicFiles;
import org.jpeps.launcher.internal.files.Csv;

/**
 * Straight-line fits towards infinite D and infinite ξ. The powers of 1/ξ are those of a phase with
 * Goldstone modes, in which ξ acts like the size of a finite system.
 */
final class Extrapolation {
  private record Law(
      String file,
      String quantity,
      String variable,
      ToDoubleFunction<Result.StageEnd> y,
      ToDoubleFunction<Result.StageEnd> x) {}

  /** A least-squares line; {@code error} is the intercept's standard error, NaN for two points. */
  record Line(double intercept, double slope, double error) {}

  private static final List<Law> LAWS =
      List.of(
          new Law(
              "energy-D",
              "energyPerSite",
              "1/D",
              Result.StageEnd::energyPerSite,
              end -> 1.0 / end.bondDimension()),
          new Law(
              "order-D",
              "orderParameter",
              "1/D",
              Result.StageEnd::orderParameter,
              end -> 1.0 / end.bondDimension()),
          new Law(
              "energy-xi",
              "energyPerSite",
              "1/ξ³",
              Result.StageEnd::energyPerSite,
              end -> Math.pow(inverseLength(end), 3)),
          new Law(
              "order-xi",
              "orderParameter",
              "1/ξ",
              Result.StageEnd::orderParameter,
              Extrapolation::inverseLength));

  private Extrapolation() {}

  /** Adds the fits of every series that has several D, and writes them to a table of their own. */
  static void add(Page page, Path folder, Map<String, List<Result.StageEnd>> bySeries) {
    List<List<?>> table = new ArrayList<>();
    table.add(List.of("series", "quantity", "against", "points", "limit", "error", "slope"));
    page.section("Extrapolation");
    for (Law law : LAWS) {
      List<Plot.Series> series = new ArrayList<>();
      bySeries.forEach(
          (name, ends) -> {
            Map<Integer, Result.StageEnd> lastOfEachD = new TreeMap<>();
            ends.forEach(end -> lastOfEachD.put(end.bondDimension(), end));
            List<Result.StageEnd> usable =
                lastOfEachD.values().stream()
                    .filter(end -> Double.isFinite(law.x().applyAsDouble(end)))
                    .toList();
            Plot.Series dots = Plot.Series.of(name, Plot.Style.DOTS, usable, law.x(), law.y());
            fit(dots.points())
                .ifPresent(
                    line -> {
                      series.addAll(List.of(dots, drawn(line, dots)));
                      table.add(
                          List.of(
                              name,
                              law.quantity(),
                              law.variable(),
                              usable.size(),
                              line.intercept(),
                              Double.isNaN(line.error()) ? "" : line.error(),
                              line.slope()));
                    });
          });
      page.plot(
          new Plot(
              "extrapolation-" + law.file(),
              law.quantity() + " against " + law.variable(),
              Plot.Axis.linear(law.variable()),
              Plot.Axis.linear(law.quantity()),
              series));
    }
    if (table.size() > 1) {
      page.paragraph(
          "Least squares over the last result at each D. The error is the fit's alone: it does not cover the choice of a straight line.");
      page.table(table);
      AtomicFiles.writeText(folder.resolve("extrapolation.csv"), Csv.render(table));
    }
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
    return Optional.of(
        new Line(
            line.transform(0),
            line.slope(),
            n == 2 ? Double.NaN : Math.sqrt(squares / (n - 2) * leverage)));
  }

  private static Plot.Series drawn(Line line, Plot.Series dots) {
    double far = dots.points().stream().mapToDouble(Plot.Point::x).max().orElseThrow();
    String limit = String.format(Locale.ROOT, "limit %.6f", line.intercept());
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

  private static double inverseLength(Result.StageEnd end) {
    Double length = end.correlationLength();
    return length == null ? Double.NaN : 1 / length;
  }
}
