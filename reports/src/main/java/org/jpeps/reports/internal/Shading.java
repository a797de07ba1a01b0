package org.jpeps.reports.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.reports.internal.files.ResultView;

/** Draws an intensity over two axes, from white to dark blue. */
final class Shading {
  private static final int LEFT = 60;
  private static final int TOP = 34;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 300;
  private static final int ROWS = 75;

  /** A level's width in the picture, as a share of the highest energy that is shown. */
  private static final double BROADENING = 0.02;

  /**
   * A level with less than this share of a wave vector's strongest is no part of the dispersion.
   */
  private static final double FAINT = 0.05;

  private final Canvas canvas = new Canvas();

  /** One level, with the weights of all operators together. */
  private record Level(double energy, double weight) {}

  private Shading() {}

  /**
   * Each wave vector as a parallelogram at its true place, with y downward as in the picture of the
   * state.
   */
  static String zone(String title, List<ResultView> entries, ResultView result) {
    Vector3 east = Vector3.of(result.numbers("lattice.axes.0"));
    Vector3 south = Vector3.of(result.numbers("lattice.axes.1"));
    double half =
        entries.stream()
                .flatMap(entry -> entry.numbers("q").stream())
                .mapToDouble(Math::abs)
                .filter(q -> q > 1e-9)
                .min()
                .orElse(1)
            / 2
            / east.cross(south).z();
    double reach =
        entries.stream()
                .flatMap(entry -> entry.numbers("momentum").stream())
                .mapToDouble(Math::abs)
                .max()
                .orElse(1)
            + Math.abs(half) * (east.length() + south.length());
    DoubleSummaryStatistics values =
        entries.stream().mapToDouble(entry -> entry.number("value")).summaryStatistics();
    double low = Math.min(0, values.getMin());
    double unit = HEIGHT / (2 * reach);
    Shading picture = new Shading();
    for (ResultView entry : entries) {
      String corners =
          Stream.of(List.of(-1, -1), List.of(1, -1), List.of(1, 1), List.of(-1, 1))
              .map(
                  sign ->
                      String.format(
                          Locale.ROOT,
                          "%.1f,%.1f",
                          LEFT
                              + unit
                                  * (reach
                                      + entry.number("momentum.0")
                                      + half * (sign.get(0) * south.y() - sign.get(1) * east.y())),
                          TOP
                              + unit
                                  * (reach
                                      + entry.number("momentum.1")
                                      + half * (sign.get(1) * east.x() - sign.get(0) * south.x()))))
              .collect(Collectors.joining(" "));
      String colour = colour((entry.number("value") - low) / (values.getMax() - low));
      picture.canvas.add(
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
        picture.canvas.add(
            "<circle cx='%.1f' cy='%.1f' r='5' fill='#d55e00'/>",
            LEFT + unit * (reach + entry.number("momentum.0")),
            TOP + unit * (reach + entry.number("momentum.1")));
      }
    }
    picture.canvas.text(LEFT + HEIGHT / 2.0, TOP + HEIGHT / 2.0 + 4, "middle", "Γ");
    picture.canvas.text(
        LEFT,
        TOP + HEIGHT + 20,
        "start",
        String.format(
            Locale.ROOT,
            "White is %.3g and darkest %.3g. Dots are Bragg peaks.",
            low,
            values.getMax()));
    return picture.canvas.finish(title, LEFT, LEFT + WIDTH + 20, TOP + HEIGHT + 32);
  }

  /** S(q, ω) along a path, with the lowest strong level of each wave vector. */
  static String spectrum(List<ResultView> path, Map<Double, String> corners) {
    List<List<Level>> levels = path.stream().map(Shading::levels).toList();
    List<Optional<Level>> lowest =
        levels.stream()
            .map(
                own -> {
                  double strongest = own.stream().mapToDouble(Level::weight).max().orElse(0);
                  return own.stream()
                      .filter(level -> level.weight() >= FAINT * strongest)
                      .findFirst();
                })
            .toList();
    Scale energy =
        Scale.covering(
            DoubleStream.concat(
                    DoubleStream.of(0),
                    lowest.stream()
                        .flatMap(Optional::stream)
                        .mapToDouble(level -> 1.6 * level.energy()))
                .summaryStatistics(),
            false);
    double length = path.get(path.size() - 1).number("along");
    IntToDoubleFunction across =
        i ->
            LEFT
                + WIDTH
                    * path.get(Math.max(0, Math.min(path.size() - 1, i))).number("along")
                    / length;
    DoubleUnaryOperator down = value -> TOP + HEIGHT * (1 - energy.fraction(value));
    double width = BROADENING * (energy.high() - energy.low());
    double most =
        levels.stream()
            .mapToDouble(
                own ->
                    own.stream()
                        .mapToDouble(level -> intensity(own, level.energy(), width))
                        .max()
                        .orElse(0))
            .max()
            .orElseThrow();
    Shading picture = new Shading();
    for (int i = 0; i < path.size(); i++) {
      double from = (across.applyAsDouble(i - 1) + across.applyAsDouble(i)) / 2;
      double to = (across.applyAsDouble(i) + across.applyAsDouble(i + 1)) / 2;
      for (int row = 0; row < ROWS; row++) {
        double share =
            Math.sqrt(
                intensity(
                        levels.get(i),
                        energy.high() - (row + 0.5) / ROWS * (energy.high() - energy.low()),
                        width)
                    / most);
        if (share > 0.01) {
          picture.canvas.add(
              "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s' shape-rendering='crispEdges'/>",
              from, TOP + row * HEIGHT / ROWS, to - from + 0.1, HEIGHT / ROWS, colour(share));
        }
      }
      double x = across.applyAsDouble(i);
      lowest
          .get(i)
          .ifPresent(
              level ->
                  picture.canvas.add(
                      "<circle cx='%.1f' cy='%.1f' r='2.7' fill='#d55e00'>%s</circle>",
                      x,
                      down.applyAsDouble(level.energy()),
                      Canvas.tooltip(Page.shown(level.energy()))));
    }
    corners.forEach(
        (along, label) -> {
          picture.canvas.add(
              "<path d='M%.1f %dv%d' stroke='#999'/>", LEFT + WIDTH * along / length, TOP, HEIGHT);
          picture.canvas.text(LEFT + WIDTH * along / length, TOP + HEIGHT + 16, "middle", label);
        });
    energy
        .marks()
        .forEach(
            (value, label) ->
                picture.canvas.text(LEFT - 6, down.applyAsDouble(value) + 4, "end", label));
    picture.canvas.text(14, TOP + HEIGHT / 2.0, "middle", "ω");
    picture.canvas.add(
        "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#555'/>",
        LEFT, TOP, WIDTH, HEIGHT);
    picture.canvas.text(
        LEFT,
        TOP + HEIGHT + 36,
        "start",
        "Shade: the root of the summed weights, broadened. Dots: the dispersion.");
    return picture.canvas.finish(
        "S(q, ω) of " + String.join(", ", path.get(0).named("weights").keySet()),
        LEFT,
        LEFT + WIDTH + 20,
        TOP + HEIGHT + 48);
  }

  private static List<Level> levels(ResultView entry) {
    List<Double> energies = entry.numbers("energies");
    return IntStream.range(0, energies.size())
        .mapToObj(
            level ->
                new Level(
                    energies.get(level),
                    entry.list("weights").stream()
                        .mapToDouble(weights -> weights.number(String.valueOf(level)))
                        .sum()))
        .toList();
  }

  private static double intensity(List<Level> levels, double energy, double width) {
    return levels.stream()
        .mapToDouble(
            level -> level.weight() * Math.exp(-Math.pow((energy - level.energy()) / width, 2) / 2))
        .sum();
  }

  private static String colour(double share) {
    double clipped = share > 0 ? Math.min(1, share) : 0;
    return String.format(
        Locale.ROOT,
        "#%02x%02x%02x",
        Math.round(255 * Math.pow(1 - clipped, 1.5)),
        Math.round(255 - 207 * clipped),
        Math.round(255 - 148 * clipped * clipped));
  }
}
