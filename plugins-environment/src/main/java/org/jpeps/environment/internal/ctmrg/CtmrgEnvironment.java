package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Boundary;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.SublatticeRotation;

/**
 * The corners and edges of ⟨ψ|ψ⟩, with the state that they belong to.
 *
 * @param symmetric the one corner and edge that they all are, if the state has the square's
 *     symmetry
 */
record CtmrgEnvironment(Ipeps state, CornerTensors corners, Optional<C4vTensors> symmetric)
    implements Boundary<CtmrgEnvironment>, Shortcuts {
  CtmrgEnvironment(Ipeps state, CornerTensors corners) {
    this(state, corners, Optional.empty());
  }

  /** Those of one symmetric tensor, on all four sides. */
  static CtmrgEnvironment of(C4vEnvironment found, DirectionalMoves moves) {
    C4vTensors one = found.corners();
    UnitCell cell = found.state().cell();
    LastProjection cut =
        new LastProjection(
            Optional.empty(),
            one.last().values(),
            one.last().discardedWeight(),
            Optional.empty(),
            false);
    return new CtmrgEnvironment(
        found.state(),
        new CornerTensors(
            one.network(),
            Sides.of(cell, (site, side) -> one.corner()),
            Sides.of(cell, (site, side) -> one.edge()),
            Sides.of(cell, (site, side) -> cut),
            moves),
        Optional.of(one));
  }

  @Override
  public boolean hasSquareSymmetry() {
    return symmetric.isPresent()
        && (state.cell().size() == 1 || (state.ancilla() == 1 && !sublatticeRotations().isEmpty()));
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
  public CtmrgEnvironment advanced(Ipeps updated, List<Link> changed) {
    Network next = Network.norm(updated);
    return new CtmrgEnvironment(
        updated,
        corners
            .moves()
            .apply(corners, Move.across(corners.network(), next, changed), tracking(true))
            .around(next));
  }

  @Override
  public CtmrgEnvironment moved(Direction axis) {
    return with(corners.moved(axis, tracking(false)));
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
    return new CtmrgEnvironment(other, corners.tiledAround(Network.norm(other)), symmetric);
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

  /**
   * An environment that only serves as a metric takes the cheapest moves that keep up with its
   * state.
   */
  private Accuracy tracking(boolean mayRound) {
    SinglePrecision precision = corners.moves().singlePrecision();
    Renormalisation renormalisation = corners.moves().renormalisation();
    boolean spares = renormalisation.mayFollow(corners.network().sites().get(0), Spectrum.ones(1));
    boolean single = mayRound && precision.allowed();
    if (!(spares || single) || !precision.truncatesClearly(state, corners.corners())) {
      return Accuracy.TRACKING;
    }
    if (single) {
      return spares ? Accuracy.SINGLE_WITHOUT_SVD : Accuracy.SINGLE_PRECISION;
    }
    return Accuracy.TRACKING_WITHOUT_SVD;
  }

  CtmrgEnvironment with(CornerTensors other) {
    return other.equals(corners) ? this : new CtmrgEnvironment(state, other);
  }
}
