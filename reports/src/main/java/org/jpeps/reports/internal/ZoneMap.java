package org.jpeps.reports.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jpeps.reports.internal.files.ResultView;

/** S(q) over the zone: each wave vector as a parallelogram at its true place, with y downward. */
final class ZoneMap {
  private static final int LEFT = 60;
  private static final int TOP = 34;
  private static final int SIDE = 300;
  private static final int PAGE_WIDTH = 520;

  private final Canvas canvas = new Canvas();
  private final Vector3 east;
  private final Vector3 south;

  /** Half a step of the grid, over the area of a tensor's cell. */
  private final double half;

  /** The largest momentum that is shown. */
  private final double reach;

  private ZoneMap(List<ResultView> entries, ResultView result) {
    this.east = Vector3.of(result.numbers("lattice.axes.0"));
    this.south = Vector3.of(result.numbers("lattice.axes.1"));
    this.half =
        magnitudes(entries, "q").filter(q -> q > 1e-9).min().orElse(1) / 2 / east.cross(south).z();
    this.reach =
        magnitudes(entries, "momentum").max().orElse(1)
            + Math.abs(half) * (east.length() + south.length());
  }

  static String of(String title, List<ResultView> entries, ResultView result) {
    ZoneMap map = new ZoneMap(entries, result);
    DoubleSummaryStatistics values =
        entries.stream().mapToDouble(entry -> entry.number("value")).summaryStatistics();
    double low = Math.min(0, values.getMin());
    entries.forEach(
        entry ->
            map.draw(entry, Canvas.shade((entry.number("value") - low) / (values.getMax() - low))));
    map.canvas.text(LEFT + SIDE / 2.0, TOP + SIDE / 2.0 + 4, "middle", "Γ");
    map.canvas.text(
        LEFT,
        TOP + SIDE + 20,
        "start",
        String.format(
            Locale.ROOT,
            "White is %.3g and darkest %.3g. Dots are Bragg peaks.",
            low,
            values.getMax()));
    return map.canvas.finish(title, LEFT, PAGE_WIDTH, TOP + SIDE + 32);
  }

  private void draw(ResultView entry, String colour) {
    double x = entry.number("momentum.0");
    double y = entry.number("momentum.1");
    String corners =
        Stream.of(List.of(-1, -1), List.of(1, -1), List.of(1, 1), List.of(-1, 1))
            .map(
                sign ->
                    String.format(
                        Locale.ROOT,
                        "%.1f,%.1f",
                        LEFT
                            + placed(x + half * (sign.get(0) * south.y() - sign.get(1) * east.y())),
                        TOP
                            + placed(
                                y + half * (sign.get(1) * east.x() - sign.get(0) * south.x()))))
            .collect(Collectors.joining(" "));
    canvas.add(
        "<polygon points='%s' fill='%s' stroke='%s'>%s</polygon>",
        corners,
        colour,
        colour,
        Canvas.tooltip(
            String.format(
                Locale.ROOT,
                "q = (%.3f, %.3f) π: %.5g",
                entry.number("q.0"),
                entry.number("q.1"),
                entry.number("value"))));
    if (Math.abs(entry.number("bragg")) > 1e-8) {
      canvas.add(
          "<circle cx='%.1f' cy='%.1f' r='5' fill='#d55e00'/>", LEFT + placed(x), TOP + placed(y));
    }
  }

  private double placed(double momentum) {
    return SIDE * (reach + momentum) / (2 * reach);
  }

  private static DoubleStream magnitudes(List<ResultView> entries, String key) {
    return entries.stream().flatMap(entry -> entry.numbers(key).stream()).mapToDouble(Math::abs);
  }
}
