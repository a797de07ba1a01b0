package org.jpeps.reports.internal;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Curves over two axes.
 *
 * @param name of its SVG file
 */
record Plot(String name, String title, Axis x, Axis y, List<Series> series) {

  /** It is marked at round values, unless it has marks of its own. */
  record Axis(String label, boolean logarithmic, Map<Double, String> marks) {
    Axis(String label, boolean logarithmic) {
      this(label, logarithmic, Map.of());
    }

    static Axis marked(String label, Map<Double, String> marks) {
      return new Axis(label, false, marks);
    }

    static Axis linear(String label) {
      return new Axis(label, false);
    }

    static Axis log(String label) {
      return new Axis(label, true);
    }

    /** A value's place along the axis; not finite if the axis cannot show it. */
    double place(double value) {
      return logarithmic ? Math.log10(value) : value;
    }
  }

  enum Style {
    CURVE,
    DOTS,
    /** A dashed line in the colour of the series before it. */
    FIT,
    /** Known values, to hold the other series against. */
    REFERENCE,
    /** One known value, across the whole plot. Its point's x means nothing. */
    LEVEL;

    boolean isKnown() {
      return this == REFERENCE || this == LEVEL;
    }
  }

  record Point(double x, double y) {}

  record Series(String name, Style style, List<Point> points) {
    static <T> Series of(
        String name, Style style, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return new Series(
          name,
          style,
          items.stream()
              .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
              .toList());
    }

    static Series level(String name, double y) {
      return new Series(name, Style.LEVEL, List.of(new Point(1, y)));
    }

    /** The magnitudes of some values, against their number. */
    static Series counted(String name, int first, List<Double> values) {
      return of(
          name,
          Style.CURVE,
          IntStream.range(0, values.size()).boxed().toList(),
          i -> first + i,
          i -> Math.abs(values.get(i)));
    }
  }

  /** This plot with known values, each once, unless it has nothing to hold against them. */
  Plot with(List<Series> known) {
    return visible().isEmpty()
        ? this
        : new Plot(
            name, title, x, y, Stream.concat(series.stream(), known.stream().distinct()).toList());
  }

  /** The series, with only the points that the axes can show, and without those left empty. */
  List<Series> visible() {
    return series.stream()
        .map(
            each ->
                new Series(
                    each.name(),
                    each.style(),
                    each.points().stream()
                        .filter(point -> Double.isFinite(x.place(point.x()) + y.place(point.y())))
                        .toList()))
        .filter(each -> !each.points().isEmpty())
        .toList();
  }
}
