package org.jpeps.api.decomposition;

import java.util.OptionalInt;
import org.jpeps.api.tensor.Truncation;

/**
 * What a truncated decomposition is asked for.
 *
 * @param truncation where to cut the values
 * @param heldRank the number of values to keep in any case, so that a fixed point keeps its shapes
 * @param tolerance the residual allowed, as a share of the smallest value that is kept
 * @param negligible a residual, as a share of the largest value, that is always allowed
 * @param method how the vectors are found
 */
public record Request(
    Truncation truncation,
    OptionalInt heldRank,
    double tolerance,
    double negligible,
    Method method) {
  /** How the vectors are found. */
  public enum Method {
    /** By subspace iteration. */
    ITERATION,
    /** Likewise, with the large products in single precision. */
    SINGLE_PRECISION,
    /** By the SVD of the whole product: slow, and a check of the others. */
    DENSE
  }

  int mostVectors() {
    return truncation.maxRank() + WarmStarts.OVERSAMPLING;
  }
}
