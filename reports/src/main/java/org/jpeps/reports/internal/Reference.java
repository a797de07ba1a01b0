package org.jpeps.reports.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The known energy that a configuration gives, as a series for a plot. */
final class Reference {
  static final String KEY = "referenceEnergy";

  private Reference() {}

  /**
   * A level if all items have the same energy, and otherwise a curve through those that have one.
   *
   * @param energy NaN for an item without
   */
  static <T> Plot.Series of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> energy) {
    double[] values = items.stream().mapToDouble(energy).distinct().toArray();
    return values.length == 1
        ? level(values[0])
        : Plot.Series.of("reference", Plot.Style.REFERENCE, items, x, energy);
  }

  /** A line across the whole plot; none for NaN. */
  static Plot.Series level(double energy) {
    return Plot.Series.level("reference " + energy, energy);
  }
}
