package org.jpeps.api.state;

import org.jpeps.api.tensor.Tensor;

/** The square's turns and mirrors, acting on a site tensor. A mirror also conjugates it. */
public final class SquareSymmetry {
  private SquareSymmetry() {}

  /** The part of a tensor that they leave as it is. All its links must have one dimension. */
  public static Tensor partOf(Tensor site) {
    Tensor halfTurns = site.plus(Direction.WEST.orient(site));
    Tensor turns = halfTurns.plus(Direction.SOUTH.orient(halfTurns));
    return turns.plus(turns.permute(0, 3, 2, 1, 4).conj()).times(1.0 / 8);
  }

  /** Whether a state is one tensor that they leave as it is. */
  public static boolean isHeldBy(Ipeps state) {
    Tensor site = state.tensor(0).constant();
    return state.cell().size() == 1
        && site.hasShapeOf(Direction.SOUTH.orient(site))
        && partOf(site).minus(site).norm() <= 1e-8 * site.norm();
  }
}
