package org.jpeps.environment.internal.ctmrg;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Boundary;
import org.jpeps.environment.internal.fixedpoint.CatStates;

/**
 * One corner and one edge, which serve on all four sides of a tensor with the square's symmetry.
 */
record C4vEnvironment(Ipeps state, Tensor corner, Tensor edge, LastProjection last, C4vMove move)
    implements Boundary<C4vEnvironment>, CornerIteration.Corners<C4vEnvironment> {
  static C4vEnvironment initial(Ipeps state, C4vMove move) {
    return new C4vEnvironment(
        state,
        Tensor.identity(1),
        CatStates.farEdge(state, 0, Direction.NORTH),
        LastProjection.NONE,
        move);
  }

  static C4vEnvironment restored(Ipeps state, Map<String, Tensor> stored, C4vMove move) {
    return new C4vEnvironment(
        state,
        requireNonNull(stored.get("corner")),
        requireNonNull(stored.get("edge")),
        LastProjection.stored(stored.get("basis")),
        move);
  }

  @Override
  public Map<String, Tensor> tensors() {
    Map<String, Tensor> stored = new HashMap<>(Map.of("corner", corner, "edge", edge));
    last.warmStart().ifPresent(basis -> stored.put("basis", basis));
    return stored;
  }

  @Override
  public Frame frame(Patch patch) {
    return Frame.ofCorners(
        patch,
        state.cell(),
        (site, side) -> corner,
        (site, side) -> edge,
        move.renormalisation().algebra());
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    throw new UnsupportedOperationException("a gate on one link breaks the square's symmetry");
  }

  @Override
  public C4vEnvironment moved(Direction axis) {
    return move.apply(this, Accuracy.TRACKING);
  }

  @Override
  public C4vEnvironment around(Ipeps other) {
    return new C4vEnvironment(other, corner, edge, last, move);
  }

  @Override
  public C4vEnvironment tiledAround(Ipeps other) {
    return around(other);
  }

  @Override
  public boolean isTiled() {
    return true;
  }

  @Override
  public boolean isCatState() {
    return CatStates.showIn(last.values());
  }

  @Override
  public C4vEnvironment swept(Accuracy accuracy) {
    return move.apply(this, accuracy);
  }

  @Override
  public List<Tensor> boundary() {
    return List.of(corner, edge);
  }

  @Override
  public C4vEnvironment withBoundary(List<Tensor> tensors) {
    return new C4vEnvironment(state, tensors.get(0), tensors.get(1), last, move);
  }

  @Override
  public double truncationError() {
    return last.discardedWeight();
  }

  @Override
  public int largestChi() {
    return corner.dimension(0);
  }
}
