package org.jpeps.measure.internal.thermal;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A smooth function that is known at some points, by polynomials through the nearest of them.
 *
 * @param xs rising, at least two
 */
record SampledCurve(List<Double> xs, List<Double> ys) {
  private static final int POINTS = 6;

  /** A value, and how much it changes without the furthest point. */
  record Estimate(double value, double error) {}

  /**
   * Forward and backward steps end slightly apart, so every other point may make a smoother curve.
   */
  Estimate slope(int at) {
    return IntStream.of(1, 2)
        .mapToObj(stride -> nearest(at, xs.get(at), stride))
        .filter(points -> points.size() == Math.min(POINTS, xs.size()))
        .map(points -> estimate(points, taylor -> taylor[1], xs.get(at)))
        .min(Comparator.comparingDouble(Estimate::error))
        .orElseThrow();
  }

  /** Over the interval that ends at a point. */
  Estimate integral(int to) {
    double half = (xs.get(to) - xs.get(to - 1)) / 2;
    double middle = xs.get(to) - half;
    return estimate(
        nearest(to, middle, 1),
        taylor ->
            IntStream.iterate(0, power -> power < taylor.length, power -> power + 2)
                .mapToDouble(power -> 2 * taylor[power] * Math.pow(half, power + 1.0) / (power + 1))
                .sum(),
        middle);
  }

  private List<Integer> nearest(int index, double x, int stride) {
    return IntStream.rangeClosed(-POINTS, POINTS)
        .map(step -> index + stride * step)
        .filter(i -> 0 <= i && i < xs.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(xs.get(i) - x)))
        .limit(POINTS)
        .toList();
  }

  private Estimate estimate(
      List<Integer> points, ToDoubleFunction<double[]> functional, double around) {
    double value = functional.applyAsDouble(taylor(points, around));
    return new Estimate(
        value,
        Math.abs(
            value
                - functional.applyAsDouble(taylor(points.subList(0, points.size() - 1), around))));
  }

  /** The coefficients of the polynomial through some points, from Newton's divided differences. */
  private double[] taylor(List<Integer> points, double around) {
    double[] differences = points.stream().mapToDouble(ys::get).toArray();
    for (int level = 1; level < points.size(); level++) {
      for (int i = points.size() - 1; i >= level; i--) {
        differences[i] =
            (differences[i] - differences[i - 1])
                / (xs.get(points.get(i)) - xs.get(points.get(i - level)));
      }
    }
    double[] coefficients = new double[POINTS];
    for (int i = points.size() - 1; i >= 0; i--) {
      for (int power = POINTS - 1; power >= 0; power--) {
        coefficients[power] =
            (around - xs.get(points.get(i))) * coefficients[power]
                + (power > 0 ? coefficients[power - 1] : differences[i]);
      }
    }
    return coefficients;
  }
}
