package org.jpeps.environment.internal.ctmrg;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;

/**
 * One corner and one edge, which serve on all four sides of a site with the square's symmetry. With
 * charges, the second site of a checkerboard has the same values on the dual legs.
 */
record C4vTensors(Network network, Tensor corner, Tensor edge, LastProjection last, C4vMove move)
    implements CornerIteration.Corners<C4vTensors> {
  /** With χ = 1. */
  static C4vTensors initial(Network network, Tensor edge, C4vMove move) {
    return new C4vTensors(network, Tensor.identity(1), edge, LastProjection.NONE, move);
  }

  static C4vTensors restored(Network network, Map<String, Tensor> stored, C4vMove move) {
    return new C4vTensors(
        network,
        requireNonNull(stored.get("corner")),
        requireNonNull(stored.get("edge")),
        LastProjection.stored(stored.get("basis")),
        move);
  }

  Map<String, Tensor> stored() {
    Map<String, Tensor> stored = new HashMap<>(Map.of("corner", corner, "edge", edge));
    last.warmStart().ifPresent(basis -> stored.put("basis", basis));
    return stored;
  }

  Frame frame(Patch patch) {
    return Frame.ofCorners(
        patch,
        network.cell(),
        (site, side) -> site == 0 ? corner : corner.dual(),
        (site, side) -> site == 0 ? edge : edge.dual(),
        move.renormalisation().algebra());
  }

  /** The same tensors around another network, to be moved from now on by another move. */
  C4vTensors around(Network other, C4vMove otherMove) {
    return new C4vTensors(other, corner, edge, last, otherMove);
  }

  @Override
  public C4vTensors swept(Accuracy accuracy) {
    return move.apply(this, accuracy);
  }

  @Override
  public List<Tensor> boundary() {
    return List.of(corner, edge);
  }

  @Override
  public C4vTensors withBoundary(List<Tensor> tensors) {
    return new C4vTensors(network, tensors.get(0), tensors.get(1), last, move);
  }

  @Override
  public double truncationError() {
    return last.discardedWeight();
  }

  @Override
  public int largestChi() {
    return corner.dimension(0);
  }

  @Override
  public boolean maySpareSvd() {
    return move.renormalisation().mayFollow(network.sites().get(0), last.values());
  }

  @Override
  public int wantedChi() {
    return move.renormalisation().truncation().maxRank();
  }

  @Override
  public boolean hasSparedSvd() {
    return last.followed();
  }

  @Override
  public boolean hasSquareSymmetry() {
    return true;
  }
}
