package org.jpeps.environment.internal.ctmrg;

import java.util.stream.Stream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Sides;

/**
 * When an environment that only serves as the metric of fits may be kept in single precision. A
 * metric decides no more than how to truncate, so its noise reaches the state times the
 * truncation's own error.
 */
record SinglePrecision(TensorAlgebra algebra, int chi, boolean allowed) {
  /** The rows of an enlarged corner from which it saves more than it costs. */
  private static final int WORTHWHILE = 400;

  /** The least singular value of a corner that stands clear of the noise. */
  private static final double CLEAR = 1e-6;

  boolean suits(Ipeps state, Sides<Tensor> corners) {
    return allowed && truncatesClearly(state, corners);
  }

  /**
   * Whether it is large and dense, and χ is full everywhere and, at the first site, drops more than
   * rounding would.
   */
  boolean truncatesClearly(Ipeps state, Sides<Tensor> corners) {
    return !state.tensor(0).hasCharges()
        && chi * Math.pow(state.largestDimension(), 2) >= WORTHWHILE
        && corners.entries().stream()
            .allMatch(corner -> Math.min(corner.dimension(0), corner.dimension(1)) >= 0.8 * chi)
        && Stream.of(Direction.NORTH, Direction.SOUTH)
            .map(side -> corners.at(0, side))
            .allMatch(
                corner ->
                    algebra
                            .eighValues(algebra.multiply(corner, corner.adjoint()))
                            .rank(CLEAR * CLEAR)
                        >= 0.8 * chi);
  }
}
