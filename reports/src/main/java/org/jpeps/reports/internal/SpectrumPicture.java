package org.jpeps.reports.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jpeps.reports.internal.files.ResultView;

/** S(q, ω) along a path, with the lowest strong level of each wave vector. */
final class SpectrumPicture {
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

  private final List<ResultView> path;
  private final List<List<Level>> levels;
  private final Scale energy;

  private SpectrumPicture(List<ResultView> path) {
    this.path = path;
    this.levels = path.stream().map(SpectrumPicture::levels).toList();
    this.energy =
        Scale.covering(
            DoubleStream.concat(
                    DoubleStream.of(0),
                    levels.stream()
                        .flatMap(own -> lowest(own).stream())
                        .mapToDouble(level -> 1.6 * level.energy()))
                .summaryStatistics(),
            false);
  }

  static String of(List<ResultView> path, Map<Double, String> corners) {
    SpectrumPicture picture = new SpectrumPicture(path);
    picture.shade();
    picture.axes(corners);
    return picture.canvas.finish(
        "S(q, ω) of " + String.join(", ", path.get(0).named("weights").keySet()),
        LEFT,
        LEFT + WIDTH + 20,
        TOP + HEIGHT + 48);
  }

  private void shade() {
    double most =
        levels.stream()
            .flatMapToDouble(
                own -> own.stream().mapToDouble(level -> intensity(own, level.energy())))
            .max()
            .orElse(0);
    for (int i = 0; i < path.size(); i++) {
      double x = across(i);
      double from = (across(i - 1) + x) / 2;
      double to = (x + across(i + 1)) / 2;
      for (int row = 0; row < ROWS; row++) {
        double share =
            Math.sqrt(
                intensity(
                        levels.get(i),
                        energy.high() - (row + 0.5) / ROWS * (energy.high() - energy.low()))
                    / most);
        if (share > 0.01) {
          canvas.add(
              "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s' shape-rendering='crispEdges'/>",
              from, TOP + row * HEIGHT / ROWS, to - from + 0.1, HEIGHT / ROWS, Canvas.shade(share));
        }
      }
      lowest(levels.get(i))
          .ifPresent(
              level ->
                  canvas.add(
                      "<circle cx='%.1f' cy='%.1f' r='2.7' fill='#d55e00'>%s</circle>",
                      x, down(level.energy()), Canvas.tooltip(Page.shown(level.energy()))));
    }
  }

  private void axes(Map<Double, String> corners) {
    corners.forEach(
        (along, label) -> {
          canvas.add("<path d='M%.1f %dv%d' stroke='#999'/>", at(along), TOP, HEIGHT);
          canvas.text(at(along), TOP + HEIGHT + 16, "middle", label);
        });
    energy.marks().forEach((value, label) -> canvas.text(LEFT - 6, down(value) + 4, "end", label));
    canvas.text(14, TOP + HEIGHT / 2.0, "middle", "ω");
    canvas.add(
        "<rect x='%d' y='%d' width='%d' height='%d' fill='none' stroke='#555'/>",
        LEFT, TOP, WIDTH, HEIGHT);
    canvas.text(
        LEFT,
        TOP + HEIGHT + 36,
        "start",
        "Shade: the root of the summed weights, broadened. Dots: the dispersion.");
  }

  private double across(int point) {
    return at(path.get(Math.max(0, Math.min(path.size() - 1, point))).number("along"));
  }

  private double at(double along) {
    return LEFT + WIDTH * along / path.get(path.size() - 1).number("along");
  }

  private double down(double value) {
    return TOP + HEIGHT * (1 - energy.fraction(value));
  }

  private double intensity(List<Level> own, double at) {
    double width = BROADENING * (energy.high() - energy.low());
    return own.stream()
        .mapToDouble(
            level -> level.weight() * Math.exp(-Math.pow((at - level.energy()) / width, 2) / 2))
        .sum();
  }

  private static Optional<Level> lowest(List<Level> own) {
    double strongest = own.stream().mapToDouble(Level::weight).max().orElse(0);
    return own.stream().filter(level -> level.weight() >= FAINT * strongest).findFirst();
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
}
