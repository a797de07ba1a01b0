package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.AndersonMixing;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

/**
 * Runs of cheap sweeps between the full ones of a search. They only carry the environment ahead: a
 * full sweep chooses the subspace again after each run, and alone decides that the search has
 * converged.
 *
 * <p>With the square's symmetry both kinds of sweep have one fixed point, and so they take turns to
 * the end, with Anderson mixing within each run. Otherwise their fixed points lie a little apart,
 * and only one run is made, on the way from afar.
 */
final class SweepsWithoutSvd<E extends CornerIteration.Corners<E>> {
  /** The change in a full sweep from which its subspace is good enough to follow. */
  private static final double NEAR = 3e-2;

  private static final int LONGEST_RUN = 20;

  /** A run has failed if the change in a full sweep has not fallen by this factor. */
  private static final double LEAST_GAIN = 0.3;

  /** Runs fail while two values trade places at the cut. After so many, they are given up. */
  private static final int MOST_FAILURES = 8;

  /** The full sweeps after which a first run is no longer expected. */
  private static final int PATIENCE = 5;

  /** A change within so many tolerances ends a run, and needs none. */
  private static final double CLOSE = 2;

  /** A change that grows by this factor ends a run, and all others. */
  private static final double ASTRAY = 10;

  private final AndersonMixing mixing;
  private final ToDoubleBiFunction<E, E> distance;
  private double changeBeforeRun = Double.POSITIVE_INFINITY;
  private int failures;

  /** Takes a measure of a sweep's change. */
  SweepsWithoutSvd(AndersonMixing mixing, ToDoubleBiFunction<E, E> distance) {
    this.mixing = mixing;
    this.distance = distance;
  }

  /** Where a run leads from the start of a search; empty if none is made. */
  Optional<E> before(E start, double tolerance) {
    if (start.hasFullChi() && !start.hasSquareSymmetry()) {
      giveUp();
    }
    return start.hasFullChi() && isExpected() && start.maySpareSvd()
        ? from(start, tolerance)
        : Optional.empty();
  }

  /**
   * Likewise from the end of a full sweep.
   *
   * @param steady whether that has changed no dimension, and shows no sign of a cat state
   */
  Optional<E> after(E swept, boolean steady, StoppingRule rule) {
    failures += rule.change() > LEAST_GAIN * changeBeforeRun ? 1 : 0;
    changeBeforeRun = Double.POSITIVE_INFINITY;
    if (!swept.hasSquareSymmetry() && rule.sweeps() > PATIENCE) {
      giveUp();
    }
    if (!isExpected()
        || !steady
        || !swept.maySpareSvd()
        || rule.change() > NEAR
        || rule.expectedResidual() < CLOSE * rule.tolerance()) {
      return Optional.empty();
    }
    changeBeforeRun = rule.change();
    if (!swept.hasSquareSymmetry()) {
      giveUp();
    }
    return from(swept, rule.tolerance());
  }

  /** Whether another run may follow. */
  boolean isExpected() {
    return failures < MOST_FAILURES;
  }

  private void giveUp() {
    failures = MOST_FAILURES;
  }

  private Optional<E> from(E start, double tolerance) {
    mixing.forget();
    E current = start;
    E best = start;
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int count = 1; ; count++) {
      E next = current.swept(Accuracy.WITHOUT_SVD);
      double change = distance.applyAsDouble(current, next);
      first = count == 1 ? change : first;
      if (!Double.isFinite(change) || change > ASTRAY * first) {
        giveUp();
        return Optional.empty();
      }
      // Without the symmetry, what is slow to settle is settled elsewhere by the full sweeps.
      if (!next.hasSquareSymmetry() && change > last) {
        return Optional.of(best);
      }
      failures += next.hasSparedSvd() ? 0 : 1;
      if (!next.hasSparedSvd() || change <= CLOSE * tolerance || count == LONGEST_RUN) {
        return Optional.of(next);
      }
      last = change;
      best = next;
      current =
          next.hasSquareSymmetry()
              ? next.withBoundary(mixing.after(current.boundary(), next.boundary(), true))
              : next;
    }
  }
}
