package org.jpeps.environment.internal.fixedpoint;

/** How well a move must resolve the leading subspace of each cut. */
public enum Accuracy {
  /** The state moves on after each move, so an error below the truncation's own is enough. */
  TRACKING,
  /** As that, in single precision. */
  SINGLE_PRECISION,
  /** As tracking, from the corners that are not enlarged wherever they will do. */
  TRACKING_WITHOUT_SVD,
  /** As that, in single precision. */
  SINGLE_WITHOUT_SVD,
  /** Close enough that equal singular values come out equal. */
  CONVERGING,
  /** As that, for sweeps {@link #WITHOUT_SVD} to follow. */
  LEADING,
  /** As converging, once the dimensions have stopped changing. */
  SETTLED,
  /** As that, at the rank that is there already, so that a fixed point maps onto itself. */
  HOLDING,
  /** As holding, from the corners that are not enlarged wherever they will do. */
  WITHOUT_SVD;

  /** The residual allowed, as a fraction of the smallest singular value kept. */
  public double tolerance() {
    return isTracking() ? 1 : 1e-2;
  }

  public boolean isTracking() {
    return this == TRACKING || this == TRACKING_WITHOUT_SVD || isSingle();
  }

  public boolean isSingle() {
    return this == SINGLE_PRECISION || this == SINGLE_WITHOUT_SVD;
  }

  public boolean sparesSvd() {
    return this == WITHOUT_SVD || this == TRACKING_WITHOUT_SVD || this == SINGLE_WITHOUT_SVD;
  }
}
