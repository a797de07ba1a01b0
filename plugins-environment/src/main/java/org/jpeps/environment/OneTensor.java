package org.jpeps.environment;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Tensors that differ only by unitaries on their first index, as a turned sublattice's do, make the
 * same network as one of them alone.
 */
final class OneTensor {
  /** The χD² from which it pays to look. */
  private static final int LARGE = 400;

  private OneTensor() {}

  /** That one, on a cell of its own, if the state is large and has several such. */
  static Optional<Ipeps> in(Ipeps state, int chi, TensorAlgebra algebra) {
    Tensor first = state.tensor(0);
    if (state.cell().size() == 1
        || chi * Math.pow(state.largestDimension(), 2) < LARGE
        || first.hasCharges()
        || first.varies()
        || !state.tensors().stream().allMatch(first::hasShapeOf)) {
      return Optional.empty();
    }
    Tensor rows = first.fused(1, 4).normalized();
    for (Tensor tensor : state.tensors()) {
      Tensor other = tensor.fused(1, 4).normalized();
      Svd overlap = algebra.svd(algebra.multiply(other, rows.adjoint()));
      if (algebra.contract("ij, jk, kl -> il", overlap.u(), overlap.vh(), rows).minus(other).norm()
          > 1e-14) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Ipeps.of(UnitCell.rectangle(1, 1), List.of(first)).withAncilla(state.ancilla()));
  }
}
