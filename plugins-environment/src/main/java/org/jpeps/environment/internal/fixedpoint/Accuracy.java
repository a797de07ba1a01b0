package org.jpeps.environment.internal.fixedpoint;

/** How well a move must resolve the leading subspace of each cut. */
public enum Accuracy {

  /** The state moves on after each move, so an error below the truncation's own is enough. */
  TRACKING(1),

  /** As that, in single precision. */
  SINGLE_PRECISION(1),

  /** Close enough that equal singular values come out equal. */
  CONVERGING(1e-2),

  /** As that, once the dimensions have stopped changing. */
  SETTLED(1e-2),

  /** As that, at the rank that is there already, so that a fixed point maps onto itself. */
  HOLDING(1e-2);

  private final double tolerance;

  Accuracy(double tolerance) {
    this.tolerance = tolerance;
  }

  /** The residual allowed, as a fraction of the smallest singular value kept. */
  public double tolerance() {
    return tolerance;
  }
}
