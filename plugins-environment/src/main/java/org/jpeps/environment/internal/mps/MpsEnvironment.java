package org.jpeps.environment.internal.mps;

import java.util.List;
import java.util.Map;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Boundary;

/** A state between its boundary MPS. */
record MpsEnvironment(Ipeps state, BoundaryMps boundaries) implements Boundary<MpsEnvironment> {
  @Override
  public Map<String, Tensor> tensors() {
    return boundaries.tensors();
  }

  @Override
  public List<Doubt> doubts() {
    return boundaries.doubts();
  }

  @Override
  public boolean isTiled() {
    return boundaries.isTiled();
  }

  @Override
  public boolean isCatState() {
    return boundaries.isCatState();
  }

  @Override
  public Frame frame(Patch patch) {
    return boundaries.frame(patch);
  }

  @Override
  public MpsEnvironment advanced(Ipeps updated, List<Link> changed) {
    return new MpsEnvironment(updated, boundaries.advanced(Network.norm(updated), changed));
  }

  @Override
  public MpsEnvironment moved(Direction axis) {
    return with(boundaries.moved(axis, Accuracy.TRACKING));
  }

  @Override
  public MpsEnvironment swept(Accuracy accuracy) {
    return with(boundaries.swept(accuracy));
  }

  @Override
  public MpsEnvironment around(Ipeps other) {
    return new MpsEnvironment(other, boundaries.around(Network.norm(other)));
  }

  @Override
  public MpsEnvironment tiledAround(Ipeps other) {
    return new MpsEnvironment(other, boundaries.tiledAround(Network.norm(other)));
  }

  MpsEnvironment with(BoundaryMps other) {
    return other.equals(boundaries) ? this : new MpsEnvironment(state, other);
  }
}
