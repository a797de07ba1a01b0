package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;

/**
 * One corner and one edge, which serve on all four sides of a tensor with the square's symmetry.
 *
 * @param cut what the last sweep found, with the squares of the corner's eigenvalues for values
 */
record C4vEnvironment(Ipeps state, Tensor corner, Tensor edge, Optional<Cut> cut, C4vSweep sweep)
    implements CornerSearch.Corners<C4vEnvironment> {
  static C4vEnvironment blank(Ipeps state, C4vSweep sweep) {
    return new C4vEnvironment(
        state,
        Tensor.identity(1),
        Branches.farEdge(state, 0, Direction.NORTH),
        Optional.empty(),
        sweep);
  }

  static C4vEnvironment restored(Ipeps state, Map<String, Tensor> stored, C4vSweep sweep) {
    Optional<Cut> cut = Optional.ofNullable(stored.get("basis")).map(Cut::ofBasis);
    return new C4vEnvironment(
        state,
        requireNonNull(stored.get("corner")),
        requireNonNull(stored.get("edge")),
        cut,
        sweep);
  }

  @Override
  public Map<String, Tensor> tensors() {
    Map<String, Tensor> stored = new HashMap<>(Map.of("corner", corner, "edge", edge));
    cut.ifPresent(known -> stored.put("basis", known.basis()));
    return stored;
  }

  @Override
  public Frame frame(Patch patch) {
    return CtmEnvironment.frame(
        patch, state.cell(), (site, side) -> corner, (site, side) -> edge, sweep.algebra());
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    throw new UnsupportedOperationException("a gate on one link breaks the square's symmetry");
  }

  @Override
  public C4vEnvironment moved(Direction axis) {
    return sweep.apply(this, Accuracy.TRACKING);
  }

  C4vEnvironment around(Ipeps other) {
    return new C4vEnvironment(other, corner, edge, cut, sweep);
  }

  @Override
  public C4vEnvironment swept(Accuracy accuracy) {
    return sweep.apply(this, accuracy);
  }

  @Override
  public List<Tensor> boundary() {
    return List.of(corner, edge);
  }

  @Override
  public C4vEnvironment withBoundary(List<Tensor> tensors) {
    return new C4vEnvironment(state, tensors.get(0), tensors.get(1), cut, sweep);
  }

  @Override
  public double truncationError() {
    return cut.map(Cut::discardedWeight).orElse(0.0);
  }

  @Override
  public int largestChi() {
    return corner.dimension(0);
  }

  boolean isBranched() {
    return cut.map(Cut::values).filter(Branches::areSummedIn).isPresent();
  }
}
