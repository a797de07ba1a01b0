package org.jpeps.environment.internal.fixedpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Tensors that differ only by unitaries on their first index, as a rotated sublattice's do, make
 * the same network as one of them alone.
 */
public final class SublatticeRotation {
  /** The χD² from which it pays to look. */
  private static final int LARGE = 200;

  private SublatticeRotation() {}

  /**
   * Those unitaries, from the first site to each; none unless the state is large and has several
   * such tensors.
   */
  public static List<Tensor> of(Ipeps state, int chi, TensorAlgebra algebra) {
    Tensor first = state.tensor(0);
    if (state.cell().size() == 1
        || chi * Math.pow(state.largestDimension(), 2) < LARGE
        || first.hasCharges()
        || first.varies()
        || !state.tensors().stream().allMatch(first::hasShapeOf)) {
      return List.of();
    }
    Tensor rows = first.fused(1, 4).normalized();
    List<Tensor> rotations = new ArrayList<>();
    for (Tensor tensor : state.tensors()) {
      Tensor other = tensor.fused(1, 4).normalized();
      Svd overlap = algebra.svd(algebra.multiply(other, rows.adjoint()));
      Tensor rotation = algebra.multiply(overlap.u(), overlap.vh());
      if (algebra.multiply(rotation, rows).minus(other).norm() > 1e-14) {
        return List.of();
      }
      rotations.add(rotation);
    }
    return rotations;
  }

  /**
   * Whether a single tensor, with one kind of tensor on each of its sides, looks the same upside
   * down. Its two opposite moves are then one and the same.
   */
  public static boolean survivesHalfTurn(
      UnitCell cell, List<Move> opposite, BiFunction<Integer, Direction, Tensor> sides) {
    return cell.size() == 1
        && !opposite.get(0).layers(0).ket().hasCharges()
        && areSame(opposite.get(0).layers(0).ket(), opposite.get(1).layers(0).ket())
        && areSame(opposite.get(0).layers(0).bra(), opposite.get(1).layers(0).bra())
        && Stream.of(Direction.NORTH, Direction.WEST)
            .allMatch(side -> areSame(sides.apply(0, side), sides.apply(0, side.opposite())));
  }

  private static boolean areSame(Tensor one, Tensor other) {
    return !one.varies() && one.hasShapeOf(other) && one.minus(other).norm() <= 1e-15 * one.norm();
  }
}
