package org.jpeps.environment;

import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * What one truncation leaves for the next at the same place.
 *
 * @param basis orthonormal vectors that span the leading right singular vectors, with the indices
 *     (vector, bra, ket, χ)
 * @param values the singular values that were kept
 * @param discardedWeight the share of the sum of squares that was dropped, as far as it was seen
 */
record Cut(Tensor basis, Spectrum values, double discardedWeight) {
  /** From a checkpoint, which holds the basis because the next truncation starts from it. */
  static Cut ofBasis(Tensor basis) {
    return new Cut(basis, Spectrum.ones(1), 0);
  }
}
