package org.jpeps.update.internal.variational;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Tensor;

/**
 * The lowest state by the checks at a larger χ.
 *
 * @param waveVector that of its spiral, if it has one
 * @param checkedEnergy at the larger χ
 * @param checkResidual that of the check if it did not converge, else 0
 */
record BestState(
    List<Tensor> tensors,
    Optional<Tensor> waveVector,
    Evaluation own,
    double checkedEnergy,
    double checkResidual) {
  static final BestState NONE = new BestState(List.of(), Optional.empty(), Evaluation.NONE, 0, 0);

  static BestState of(Ipeps state, Evaluation own, double checkedEnergy, double checkResidual) {
    return new BestState(
        state.tensors(),
        state.spiral().map(spiral -> Tensor.real(new double[] {spiral.qx(), spiral.qy()}, 2)),
        own,
        checkedEnergy,
        checkResidual);
  }

  /** With the cell and the rest of another state of the search. */
  Ipeps like(Ipeps other) {
    return other
        .withTensors(tensors)
        .withSpiral(
            other
                .spiral()
                .map(
                    now ->
                        waveVector
                            .map(q -> new Spiral(q.get(0).re(), q.get(1).re(), now.axis()))
                            .orElse(now)));
  }

  boolean is(Ipeps other) {
    return Streams.zip(
            tensors.stream(),
            other.tensors().stream(),
            (best, now) -> best.hasShapeOf(now) && best.minus(now).norm() == 0)
        .allMatch(same -> same);
  }
}
