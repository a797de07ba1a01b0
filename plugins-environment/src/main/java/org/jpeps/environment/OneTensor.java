package org.jpeps.environment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme.Solution;
import org.jpeps.api.state.Direction;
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

  /** An environment that can serve another cell of the same network. */
  interface Tileable {
    /** Whether every site has the same tensors around it. */
    boolean isTiled();

    boolean isBranched();

    /** What surrounds the first site, around every site of a state with the same network. */
    Environment tiledAround(Ipeps other);
  }

  /**
   * The state's environment from a search around that one tensor. Empty also if the search fails: a
   * network can break the translation that its tensors have, and one tensor then has no fixed
   * point.
   */
  static Optional<Solution> solved(
      Ipeps state, int chi, TensorAlgebra algebra, Function<Ipeps, Solution> search) {
    if (turns(state, chi, algebra).isEmpty()) {
      return Optional.empty();
    }
    Solution single =
        search.apply(
            Ipeps.of(UnitCell.rectangle(1, 1), List.of(state.tensor(0)))
                .withAncilla(state.ancilla()));
    return single.convergence().converged()
            && single.environment() instanceof Tileable found
            && !found.isBranched()
        ? Optional.of(new Solution(found.tiledAround(state), single.convergence()))
        : Optional.empty();
  }

  /**
   * Those unitaries, from the first site to each; none unless the state is large and has several
   * such tensors.
   */
  static List<Tensor> turns(Ipeps state, int chi, TensorAlgebra algebra) {
    Tensor first = state.tensor(0);
    if (state.cell().size() == 1
        || chi * Math.pow(state.largestDimension(), 2) < LARGE
        || first.hasCharges()
        || first.varies()
        || !state.tensors().stream().allMatch(first::hasShapeOf)) {
      return List.of();
    }
    Tensor rows = first.fused(1, 4).normalized();
    List<Tensor> turns = new ArrayList<>();
    for (Tensor tensor : state.tensors()) {
      Tensor other = tensor.fused(1, 4).normalized();
      Svd overlap = algebra.svd(algebra.multiply(other, rows.adjoint()));
      Tensor turn = algebra.multiply(overlap.u(), overlap.vh());
      if (algebra.multiply(turn, rows).minus(other).norm() > 1e-14) {
        return List.of();
      }
      turns.add(turn);
    }
    return turns;
  }

  /**
   * Whether a single tensor, with one kind of tensor on each of its sides, looks the same upside
   * down. Its two opposite moves are then one and the same.
   */
  static boolean survivesHalfTurn(
      UnitCell cell, List<Move> opposite, BiFunction<Integer, Direction, Tensor> sides) {
    return cell.size() == 1
        && !opposite.get(0).ket(0).hasCharges()
        && areSame(opposite.get(0).ket(0), opposite.get(1).ket(0))
        && Stream.of(Direction.NORTH, Direction.WEST)
            .allMatch(side -> areSame(sides.apply(0, side), sides.apply(0, side.opposite())));
  }

  private static boolean areSame(Tensor one, Tensor other) {
    return !one.varies() && one.hasShapeOf(other) && one.minus(other).norm() <= 1e-15 * one.norm();
  }
}
