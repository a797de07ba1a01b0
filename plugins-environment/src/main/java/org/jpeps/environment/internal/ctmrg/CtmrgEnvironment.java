package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.Map;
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
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.SublatticeRotation;

/** The corners and edges of ⟨ψ|ψ⟩, with the state that they belong to. */
record CtmrgEnvironment(Ipeps state, CornerTensors corners)
    implements Boundary<CtmrgEnvironment>, Shortcuts {
  @Override
  public Map<String, Tensor> tensors() {
    return corners.stored();
  }

  @Override
  public Frame frame(Patch patch) {
    return corners.frame(patch);
  }

  @Override
  public CtmrgEnvironment advanced(Ipeps updated, List<Link> changed) {
    Network next = Network.norm(updated);
    return new CtmrgEnvironment(
        updated,
        corners
            .moves()
            .apply(
                corners,
                Move.across(corners.network(), next, changed),
                allowsSinglePrecision() ? Accuracy.SINGLE_PRECISION : Accuracy.TRACKING)
            .around(next));
  }

  @Override
  public CtmrgEnvironment moved(Direction axis) {
    return with(corners.moved(axis, Accuracy.TRACKING));
  }

  @Override
  public CtmrgEnvironment swept(Accuracy accuracy) {
    return with(corners.swept(accuracy));
  }

  @Override
  public CtmrgEnvironment around(Ipeps other) {
    return new CtmrgEnvironment(other, corners.around(Network.norm(other)));
  }

  @Override
  public CtmrgEnvironment tiledAround(Ipeps other) {
    return new CtmrgEnvironment(other, corners.tiledAround(Network.norm(other)));
  }

  @Override
  public boolean isTiled() {
    return corners.edges().equals(corners.edges().tiled(state.cell()));
  }

  @Override
  public boolean isCatState() {
    return corners.cuts().entries().stream()
        .map(LastProjection::values)
        .anyMatch(CatStates::showIn);
  }

  @Override
  public boolean allowsSinglePrecision() {
    return corners.moves().singlePrecision().suits(state, corners.corners());
  }

  @Override
  public List<Tensor> sublatticeRotations() {
    return isTiled()
        ? SublatticeRotation.of(state, corners.largestChi(), corners.moves().algebra())
        : List.of();
  }

  CtmrgEnvironment with(CornerTensors other) {
    return other.equals(corners) ? this : new CtmrgEnvironment(state, other);
  }
}
