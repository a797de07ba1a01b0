package org.jpeps.api.internal.dense;

/**
 * Rough times in nanoseconds on one core. They only rank plans, and are fixed rather than measured
 * so that a contraction rounds the same way in every run.
 */
final class CostModel {
  /** The elements that stay in a core's own cache between being written and being read. */
  static final int CACHE = 100_000;

  /** The price of a factor that is not dense along the index along which the result is. */
  static final double ACROSS_THE_GRAIN = 1.15;

  private static final double FLOPS_PER_NANOSECOND = 50;
  private static final double CALL = 120;
  private static final double STREAMED_ELEMENT = 0.08;
  private static final double SPILLED_ELEMENT = 1;
  private static final double COPIED_ELEMENT = 0.5;
  private static final double TRANSPOSED_ELEMENT = 2;

  private CostModel() {}

  /** A batch of products whose results are {@code rows} lines of {@code dense} adjacent numbers. */
  static double products(double calls, double rows, double dense, double inner) {
    double vectorised = Math.ceil(dense / 8) * 8;
    double flops = 2 * (rows + 1) * (vectorised + 2) * (inner + 2);
    double touched = rows * inner + inner * dense + rows * dense;
    double written = calls * rows * dense;
    double spilled = Math.max(0, written - CACHE) * SPILLED_ELEMENT;
    return calls * (CALL + flops / FLOPS_PER_NANOSECOND + touched * STREAMED_ELEMENT) + spilled;
  }

  /** A copy from one layout into another. */
  static double copy(Extents extents, String from, String to) {
    double run = 1;
    for (int i = from.length() - 1; i >= 0 && from.charAt(i) == to.charAt(i); i--) {
      run *= extents.of(from.charAt(i));
    }
    double perElement = Math.min(TRANSPOSED_ELEMENT, COPIED_ELEMENT + 20 / run);
    return CALL + perElement * (double) extents.size(from);
  }
}
