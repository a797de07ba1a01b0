package org.jpeps.reports.internal;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Sizes for the marks of like values. They are in proportion, unless the values differ too little
 * for the eye: then their differences are magnified, but by so little that rounding stays unseen.
 *
 * @param noise the size up to which a value counts as zero, and has no say in the range
 */
record Contrast(double lowest, double highest, double noise) {
  /** Relative differences below this are what an unfinished convergence leaves. */
  private static final double LEAST_SPREAD = 0.005;

  private static final double PLAIN_SPREAD = 0.65;
  private static final int MOST_GAIN = 10;

  static Contrast of(DoubleStream values, double noise) {
    DoubleSummaryStatistics range =
        values.filter(value -> Math.abs(value) > noise).summaryStatistics();
    return range.getCount() == 0
        ? new Contrast(0, 0, noise)
        : new Contrast(range.getMin(), range.getMax(), noise);
  }

  double strongest() {
    return Math.max(Math.abs(lowest), Math.abs(highest));
  }

  boolean isUniform() {
    return highest - lowest <= LEAST_SPREAD * strongest();
  }

  private int gain() {
    return isUniform()
        ? 1
        : (int) Math.max(1, Math.min(MOST_GAIN, PLAIN_SPREAD * strongest() / (highest - lowest)));
  }

  /** From 0 for noise to 1 for the strongest value. */
  double share(double value) {
    return Math.abs(value) > noise ? 1 - gain() * (1 - Math.abs(value) / strongest()) : 0;
  }

  /** The values that a legend shows. */
  double[] samples() {
    return isUniform() ? new double[] {(lowest + highest) / 2} : new double[] {lowest, highest};
  }

  /** What a legend must add. */
  String remark() {
    return gain() == 1 ? "" : String.format(Locale.ROOT, "differences ×%d", gain());
  }
}
