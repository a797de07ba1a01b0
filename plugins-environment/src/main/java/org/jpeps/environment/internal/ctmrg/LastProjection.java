package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * What the last move found on one cut.
 *
 * @param discardedWeight that of the last projection which truncated anything
 * @param forSouth one of its projectors, if the next move may follow that without an SVD
 * @param followed whether it did so itself, which leaves the warm start behind
 */
record LastProjection(
    Optional<Tensor> warmStart,
    Spectrum values,
    double discardedWeight,
    Optional<Tensor> forSouth,
    boolean followed) {
  static final LastProjection NONE = stored(null);

  static LastProjection of(Projection projection) {
    return new LastProjection(
        projection.warmStart(),
        projection.values(),
        projection.discardedWeight(),
        Optional.empty(),
        false);
  }

  /** From a checkpoint, which holds the warm start alone. */
  static LastProjection stored(@Nullable Tensor warmStart) {
    return new LastProjection(
        Optional.ofNullable(warmStart), Spectrum.ones(1), 0, Optional.empty(), false);
  }

  /** With a projector (new, cut) for the next move to follow. */
  LastProjection leading(Tensor projector, boolean hasFollowed) {
    return new LastProjection(
        warmStart, values, discardedWeight, Optional.of(projector.constant()), hasFollowed);
  }

  LastProjection rotated(KetBraGauge gauge) {
    return new LastProjection(
        warmStart.map(gauge::rotated), values, discardedWeight, forSouth, followed);
  }

  /**
   * For a symmetric move without an SVD, which hands all this on, and so has no derivative of it.
   */
  LastProjection handedOn() {
    return new LastProjection(
        warmStart.map(Tensor::constant), values, discardedWeight, forSouth, true);
  }

  /** Without the projector, which a checkpoint would not hold. */
  LastProjection stored() {
    return new LastProjection(warmStart, values, discardedWeight, Optional.empty(), false);
  }
}
