package org.jpeps.environment.internal.mps;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Tensor;

/**
 * A linear map that carries a tensor once through a period of a row or column, piece by piece.
 *
 * @param past carries a tensor past one piece
 */
record PeriodicMap<P>(List<P> period, BiFunction<Tensor, P, Tensor> past)
    implements UnaryOperator<Tensor> {
  private static final double HARMLESS_RESIDUAL = 1e-9;

  @Override
  public Tensor apply(Tensor start) {
    Tensor carried = start;
    for (P piece : period) {
      carried = past.apply(carried, piece);
    }
    return carried;
  }

  /** From the fixed point before the first piece, the one before each piece. */
  List<Tensor> beforeEachPiece(Tensor fixedPoint) {
    List<Tensor> all = new ArrayList<>(List.of(fixedPoint));
    for (int i = 0; i < period.size() - 1; i++) {
      all.add(past.apply(all.get(i), period.get(i)).normalized());
    }
    return all;
  }

  /**
   * The dominant vector, as it enters each piece.
   *
   * @param converged whether its residual met the tolerance, or else is too small to matter
   */
  record FixedPoint(List<Tensor> tensors, boolean converged) {}

  FixedPoint fixedPoint(Arnoldi arnoldi, Tensor start, double tolerance) {
    Arnoldi.Vector found = arnoldi.dominant(this, start, tolerance);
    if (!found.converged()) {
      found = arnoldi.dominant(this, found.vector(), Math.max(tolerance, HARMLESS_RESIDUAL));
    }
    return new FixedPoint(beforeEachPiece(found.vector()), found.converged());
  }
}
