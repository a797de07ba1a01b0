package org.jpeps.api.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The square's turns and mirrors, acting on a site tensor. A mirror also conjugates it. */
public final class SquareSymmetry {
  private static final double TOLERANCE = 1e-8;

  private SquareSymmetry() {}

  /** The part of a tensor that they leave as it is. All its links must have one dimension. */
  public static Tensor partOf(Tensor site) {
    Tensor halfTurns = site.plus(Direction.WEST.orient(site));
    Tensor turns = halfTurns.plus(Direction.SOUTH.orient(halfTurns));
    return turns.plus(turns.permute(0, 3, 2, 1, 4).conj().dual()).times(1.0 / 8);
  }

  /**
   * The tensors of a symmetric state, from its first. With charges, a half turn of the second
   * sublattice reverses them, so its tensor lies on the dual legs.
   *
   * @param rotation that half turn; empty for a single tensor
   */
  public static List<Tensor> tensorsOf(
      Tensor first, Optional<Tensor> rotation, TensorAlgebra algebra) {
    return Stream.concat(
            Stream.of(first), rotation.stream().map(matrix -> rotated(first, matrix, algebra)))
        .toList();
  }

  /** A tensor on the other sublattice, by a matrix that reverses the charges of its site. */
  public static Tensor rotated(Tensor tensor, Tensor rotation, TensorAlgebra algebra) {
    return algebra.contract(
        "ts, suldr -> tuldr",
        Blocks.of(rotation, List.of(tensor.leg(0), tensor.leg(0))),
        tensor.dual());
  }

  /** Whether they leave a tensor as it is. All its links must then have the same charges. */
  public static boolean isHeldBy(Tensor tensor) {
    Tensor site = tensor.constant();
    return site.hasShapeOf(Direction.SOUTH.orient(site))
        && partOf(site).minus(site).norm() <= TOLERANCE * site.norm();
  }

  /**
   * Whether a state is one tensor that they leave as it is. With charges it may also be a
   * checkerboard whose second tensor is the first on the dual legs, but for a unitary on its site.
   */
  public static boolean isHeldBy(Ipeps state) {
    return isHeldBy(state.tensor(0))
        && (state.cell().size() == 1
            || (state.cell().equals(UnitCell.checkerboard())
                && state.tensor(0).hasCharges()
                && areRotated(state.tensor(0), state.tensor(1))));
  }

  /** Compares the two tensors' Gram matrices on the links, by one random vector. */
  private static boolean areRotated(Tensor first, Tensor second) {
    Tensor probe =
        Tensor.random(
            new Seed(0).stream("sublattices"), false, 1, first.size() / first.dimension(0));
    List<Tensor> images = new ArrayList<>();
    for (Tensor tensor : List.of(first, second)) {
      Tensor rows = tensor.constant().dense().normalized().fused(1, 4);
      images.add(
          IntStream.range(0, rows.dimension(0))
              .mapToObj(row -> rows.slice(0, row, row + 1))
              .map(row -> row.times(row.inner(probe)))
              .reduce(Tensor::plus)
              .orElseThrow());
    }
    return images.get(0).minus(images.get(1)).norm() <= TOLERANCE * images.get(0).norm();
  }
}
