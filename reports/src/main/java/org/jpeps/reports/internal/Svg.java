package org.jpeps.reports.internal;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** Draws plots as SVG text. */
final class Svg {
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333", "#8c6d31");
  private static final String KNOWN = "#000000";
  private static final int CROSS = 3;
  private static final int WIDTH = 520;
  private static final int LEFT = 92;
  private static final int RIGHT = WIDTH - 20;
  private static final int TOP = 34;
  private static final int BOTTOM = 280;
  private static final int LINE = 18;
  private static final int MOST_DOTS = 40;
  private static final int MOST_LEGEND = 16;

  private final Canvas canvas = new Canvas();

  private Svg() {}

  static String draw(Plot plot) {
    List<Plot.Series> series = plot.visible();
    List<Plot.Point> all = series.stream().flatMap(each -> each.points().stream()).toList();
    Scale x =
        Scale.covering(
            series.stream()
                .filter(each -> each.style() != Plot.Style.LEVEL)
                .flatMap(each -> each.points().stream())
                .mapToDouble(point -> plot.x().place(point.x()))
                .summaryStatistics(),
            plot.x().logarithmic());
    Scale y =
        Scale.covering(
            all.stream().mapToDouble(point -> plot.y().place(point.y())).summaryStatistics(),
            plot.y().logarithmic());
    DoubleUnaryOperator across = place -> LEFT + x.fraction(place) * (RIGHT - LEFT);
    DoubleUnaryOperator down = place -> BOTTOM - y.fraction(place) * (BOTTOM - TOP);
    Svg svg = new Svg();
    (plot.x().marks().isEmpty() ? x.marks() : plot.x().marks())
        .forEach((place, label) -> svg.mark(across.applyAsDouble(place), true, label));
    y.marks().forEach((place, label) -> svg.mark(down.applyAsDouble(place), false, label));
    svg.canvas.add(
        "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#555'/>",
        LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP);
    svg.canvas.text((LEFT + RIGHT) / 2.0, BOTTOM + 36, "middle", plot.x().label());
    svg.canvas.add(
        "<text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>%s</text>",
        (TOP + BOTTOM) / 2, Canvas.escaped(plot.y().label()));
    int colour = -1;
    int legendY = BOTTOM + 40;
    Set<String> namedKnown = new HashSet<>();
    for (Plot.Series each : series) {
      boolean known = each.style().isKnown();
      colour += each.style() == Plot.Style.FIT || known ? 0 : 1;
      List<Plot.Point> pixels =
          each.points().stream()
              .map(
                  point ->
                      new Plot.Point(
                          across.applyAsDouble(plot.x().place(point.x())),
                          down.applyAsDouble(plot.y().place(point.y()))))
              .toList();
      if (each.style() == Plot.Style.LEVEL) {
        double height = pixels.get(0).y();
        pixels = List.of(new Plot.Point(LEFT, height), new Plot.Point(RIGHT, height));
      }
      svg.curve(pixels, each.style(), colour);
      if (known
          ? namedKnown.size() < MOST_LEGEND && namedKnown.add(each.name())
          : !each.name().isEmpty() && colour < MOST_LEGEND) {
        legendY += LINE;
        svg.curve(
            List.of(new Plot.Point(LEFT - 28, legendY - 4), new Plot.Point(LEFT - 8, legendY - 4)),
            each.style(),
            colour);
        svg.canvas.text(LEFT, legendY, "start", each.name());
      }
    }
    return svg.finish(plot.title(), legendY + 10);
  }

  /** One horizontal bar for each entry. */
  static String bars(String title, Map<String, Double> seconds) {
    Svg svg = new Svg();
    double longest = Math.max(Collections.max(seconds.values()), Double.MIN_NORMAL);
    int y = TOP;
    for (Map.Entry<String, Double> entry : seconds.entrySet()) {
      double length = entry.getValue() / longest * (RIGHT - LEFT - 70);
      svg.canvas.text(LEFT, y + 15, "end", entry.getKey());
      svg.canvas.add(
          "<rect x='%d' y='%d' width='%.1f' height='20' fill='%s'/>",
          LEFT + 6, y, length, COLOURS.get(0));
      svg.canvas.text(
          LEFT + 12 + length,
          y + 15,
          "start",
          String.format(Locale.ROOT, "%.2f s", entry.getValue()));
      y += 28;
    }
    return svg.finish(title, y + 4);
  }

  private void mark(double at, boolean onX, String label) {
    if (onX) {
      canvas.add("<path d='M%.1f %dV%d' stroke='#e4e4e4'/>", at, TOP, BOTTOM);
      canvas.text(at, BOTTOM + 16, "middle", label);
    } else {
      canvas.add("<path d='M%d %.1fH%d' stroke='#e4e4e4'/>", LEFT, at, RIGHT);
      canvas.text(LEFT - 6, at + 4, "end", label);
    }
  }

  private void curve(List<Plot.Point> pixels, Plot.Style style, int number) {
    String colour = style.isKnown() ? KNOWN : COLOURS.get(Math.floorMod(number, COLOURS.size()));
    if (style != Plot.Style.DOTS) {
      canvas.add(
          "<polyline fill='none' stroke='%s' stroke-width='1.6'%s points='%s'/>",
          colour,
          style == Plot.Style.CURVE ? "" : " stroke-dasharray='5 4'",
          pixels.stream()
              .map(pixel -> String.format(Locale.ROOT, "%.1f,%.1f", pixel.x(), pixel.y()))
              .collect(Collectors.joining(" ")));
    }
    if (style == Plot.Style.DOTS || (style == Plot.Style.CURVE && pixels.size() <= MOST_DOTS)) {
      pixels.forEach(pixel -> marker(pixel, number, colour));
    } else if (style == Plot.Style.REFERENCE && pixels.size() <= MOST_DOTS) {
      pixels.forEach(pixel -> marker(pixel, CROSS, colour));
    }
  }

  /** A dot, a ring, a square or a cross, so that curves which coincide all show. */
  private void marker(Plot.Point at, int number, String colour) {
    switch (number % 4) {
      case 0 ->
          canvas.add("<circle cx='%.1f' cy='%.1f' r='2.7' fill='%s'/>", at.x(), at.y(), colour);
      case 1 ->
          canvas.add(
              "<circle cx='%.1f' cy='%.1f' r='4.5' stroke='%s' fill='none'/>",
              at.x(), at.y(), colour);
      case 2 ->
          canvas.add(
              "<path d='M%.1f %.1fm-5-5h10v10h-10z' stroke='%s' fill='none'/>",
              at.x(), at.y(), colour);
      default ->
          canvas.add(
              "<path d='M%.1f %.1fm-5-5l10 10m0-10l-10 10' stroke='%s'/>", at.x(), at.y(), colour);
    }
  }

  private String finish(String title, int height) {
    return canvas.finish(title, LEFT, WIDTH, height);
  }
}
