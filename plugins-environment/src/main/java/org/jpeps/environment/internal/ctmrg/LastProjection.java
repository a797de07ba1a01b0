package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * What the last move found on one cut, without its projectors.
 *
 * @param discardedWeight that of the last projection which truncated anything
 */
record LastProjection(Optional<Tensor> warmStart, Spectrum values, double discardedWeight) {
  static final LastProjection NONE = stored(null);

  static LastProjection of(Projection projection) {
    return new LastProjection(
        projection.warmStart(), projection.values(), projection.discardedWeight());
  }

  /** From a checkpoint, which holds the warm start alone. */
  static LastProjection stored(@Nullable Tensor warmStart) {
    return new LastProjection(Optional.ofNullable(warmStart), Spectrum.ones(1), 0);
  }
}
