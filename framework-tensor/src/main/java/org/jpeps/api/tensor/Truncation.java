package org.jpeps.api.tensor;

/**
 * Where to cut a list of singular values.
 *
 * @param maxRank the most values to keep
 * @param cutoff values not above this fraction of the largest are dropped
 * @param degeneracy neighbours that differ by less than this fraction form a group, which is kept
 *     or dropped whole; 0 to cut anywhere
 */
public record Truncation(int maxRank, double cutoff, double degeneracy) {
  /** The degeneracy within which the built-in methods take values for one multiplet. */
  public static final double MULTIPLET = 1e-4;

  /**
   * The number of values to keep, at least 1. Only when the very first group exceeds {@code
   * maxRank} is a group cut.
   */
  public int rank(Spectrum descending) {
    int limit = Math.max(1, Math.min(maxRank, descending.rank(cutoff)));
    for (int rank = limit; rank > 0; rank--) {
      if (rank == descending.size()
          || descending.get(rank) <= (1 - degeneracy) * descending.get(rank - 1)) {
        return rank;
      }
    }
    return limit;
  }

  /** The decomposition with only the values that are kept. */
  public Svd apply(Svd svd) {
    return svd.leading(rank(svd.values()));
  }

  /** The dropped share of the sum of squares. */
  public double discardedWeight(Spectrum descending) {
    double dropped = descending.slice(rank(descending), descending.size()).norm();
    return Math.pow(dropped / descending.norm(), 2);
  }
}
