package org.jpeps.environment.internal.fixedpoint;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Spectrum;

/**
 * Says when a search has converged. The residual can cost more than a sweep, so it is computed only
 * when a cheaper measure of the change promises an end, and now and then in case that errs.
 */
public final class StoppingRule {
  /** The sweeps after which the residual is computed in any case. */
  private static final int PATIENCE = 16;

  /** The residual is worth its cost once it is expected below so many tolerances. */
  private static final double EARLY = 1.5;

  /** A cheaper measure that is further off than this sees too little to be scaled up. */
  private static final double HIGHEST_RATIO = 30;

  /** A residual within so many tolerances is looked at again, whatever the cheaper measure says. */
  private static final double NEAR = 5;

  private double tolerance;
  private final int maxSweeps;
  private int sweeps;
  private double residual = 1;
  private double change;

  /** Of the residual to the cheaper measure, when both were last known. */
  private double ratio = 1;

  StoppingRule(double tolerance, int maxSweeps) {
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
  }

  /**
   * Takes note of one more sweep, and says whether to stop. The first has nothing to compare with,
   * so a search takes at least two.
   *
   * @param cheapChange 0 if no sweep has such a measure, and NaN if this one has none
   * @param residualUpTo computes the residual, or any part of it that reaches its argument
   */
  boolean isMetAfter(double cheapChange, DoubleUnaryOperator residualUpTo) {
    sweeps++;
    change = cheapChange;
    boolean last = sweeps >= maxSweeps;
    if (Double.isNaN(change)) {
      residual = residualUpTo.applyAsDouble(last ? Double.POSITIVE_INFINITY : tolerance);
      change = residual / ratio;
    } else if (sweeps > 1
        && (last
            || Math.min(ratio * change, residual / NEAR) < EARLY * tolerance
            || sweeps % PATIENCE == 0)) {
      residual =
          residualUpTo.applyAsDouble(last || change == 0 ? Double.POSITIVE_INFINITY : tolerance);
      ratio = change > 0 ? Math.min(HIGHEST_RATIO, residual / change) : 1;
    }
    return hasConverged() || last;
  }

  void tolerate(double residualAllowed) {
    tolerance = residualAllowed;
  }

  boolean hasConverged() {
    return residual < tolerance;
  }

  public int sweeps() {
    return sweeps;
  }

  public double tolerance() {
    return tolerance;
  }

  /** When it was last computed. */
  public double residual() {
    return residual;
  }

  /** What the last sweep's residual would be, by its cheaper measure. */
  public double expectedResidual() {
    return ratio * change;
  }

  /** The cheaper measure of the last sweep. */
  public double change() {
    return change;
  }

  /** Whether the search may extrapolate: a change that is rounding shows no direction. */
  public boolean allowsJump() {
    return change > 1e-3 * tolerance;
  }

  /** A cheap sign of change: the largest difference of two lists of values, each with norm 1. */
  public static double distance(Spectrum first, Spectrum second) {
    Spectrum one = first.normalized();
    Spectrum other = second.normalized();
    return IntStream.range(0, Math.max(one.size(), other.size()))
        .mapToDouble(
            i ->
                Math.abs((i < one.size() ? one.get(i) : 0) - (i < other.size() ? other.get(i) : 0)))
        .max()
        .orElseThrow();
  }
}
