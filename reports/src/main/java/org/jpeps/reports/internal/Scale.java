package org.jpeps.reports.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The range of one axis, in its own places, with round values to mark. */
record Scale(double low, double high, double step, boolean logarithmic) {
  static Scale covering(DoubleSummaryStatistics places, boolean logarithmic) {
    double span = places.getMax() - places.getMin();
    double pad = Math.max(0.04 * span, logarithmic ? 0.02 : 1e-9 * Math.abs(places.getMax()));
    pad = span == 0 && !logarithmic ? Math.max(0.1 * Math.abs(places.getMax()), 1e-3) : pad;
    double low = places.getMin() - pad;
    double high = places.getMax() + pad;
    double rough = (high - low) / 5;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        decade
            * (rough / decade > 5 ? 10 : rough / decade > 2.5 ? 5 : rough / decade > 1.2 ? 2 : 1);
    return logarithmic
        ? new Scale(Math.floor(low), Math.ceil(high), Math.max(1, step), true)
        : new Scale(low, high, step, false);
  }

  /** From 0 at the low end to 1 at the high end. */
  double fraction(double place) {
    return (place - low) / (high - low);
  }

  /** The label of each mark, by its place. */
  Map<Double, String> marks() {
    Map<Double, String> marks = new LinkedHashMap<>();
    BigDecimal unit = new BigDecimal(step, new MathContext(1));
    for (long i = (long) Math.ceil(low / step); i * step <= high; i++) {
      BigDecimal value = unit.multiply(BigDecimal.valueOf(i)).stripTrailingZeros();
      String plain = value.toPlainString();
      marks.put(
          i * step, logarithmic ? "1e" + plain : plain.length() > 11 ? value.toString() : plain);
    }
    return marks;
  }
}
