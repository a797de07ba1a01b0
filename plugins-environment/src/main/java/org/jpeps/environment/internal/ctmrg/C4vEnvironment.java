package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Boundary;
import org.jpeps.environment.internal.fixedpoint.CatStates;

/** A state with the square's symmetry, in its corner and edge. */
record C4vEnvironment(Ipeps state, C4vTensors corners)
    implements Boundary<C4vEnvironment>, Shortcuts {
  @Override
  public boolean allowsSinglePrecision() {
    return false;
  }

  @Override
  public List<Tensor> sublatticeRotations() {
    return List.of();
  }

  @Override
  public boolean hasSquareSymmetry() {
    return state.cell().size() == 1 && !state.tensor(0).hasCharges();
  }

  @Override
  public Map<String, Tensor> tensors() {
    return corners.stored();
  }

  @Override
  public Frame frame(Patch patch) {
    return corners.frame(patch);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    throw new UnsupportedOperationException("a gate on one link breaks the square's symmetry");
  }

  @Override
  public C4vEnvironment moved(Direction axis) {
    return swept(Accuracy.TRACKING);
  }

  @Override
  public C4vEnvironment around(Ipeps other) {
    return new C4vEnvironment(other, corners.around(Network.norm(other), corners.move()));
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
    return CatStates.showIn(corners.last().values());
  }

  @Override
  public C4vEnvironment swept(Accuracy accuracy) {
    return with(corners.swept(accuracy));
  }

  C4vEnvironment with(C4vTensors other) {
    return other.equals(corners) ? this : new C4vEnvironment(state, other);
  }
}
