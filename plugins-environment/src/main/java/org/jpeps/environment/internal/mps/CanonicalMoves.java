package org.jpeps.environment.internal.mps;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.SchmidtBasis;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;

/**
 * Applies a column of the network to the west boundary MPS, and truncates the result in the
 * canonical form of Orús and Vidal. The product, whose links have dimension χD², is never formed.
 */
final class CanonicalMoves implements BoundaryMoves {
  /** The Schmidt values come from their squares, so those much below √ε are rounding. */
  private static final double CUTOFF = 1e-7;

  /** An error in the canonical form makes a truncation slightly less than optimal, not wrong. */
  private static final double TOLERANCE = 1e-9;

  private final TensorAlgebra algebra;
  private final Arnoldi arnoldi;
  private final Workers workers;
  private final Truncation truncation;

  /** One site of the product, or its mirror image: an MPS tensor and the site applied to it. */
  private record Rung(Tensor edge, Network.Layers site) {
    Rung mirrored() {
      return new Rung(edge.permute(3, 1, 2, 0), site.map(tensor -> tensor.permute(0, 3, 2, 1, 4)));
    }
  }

  /** The two maps, each (χ, ket, bra, new χ), that take one link to its leading Schmidt vectors. */
  record Schmidt(
      Tensor forNorth, Tensor forSouth, Spectrum values, double discarded, boolean optimal) {}

  CanonicalMoves(TensorAlgebra algebra, Arnoldi arnoldi, Workers workers, int chi) {
    this.algebra = algebra;
    this.arnoldi = arnoldi;
    this.workers = workers;
    this.truncation = new Truncation(chi, CUTOFF, Truncation.MULTIPLET);
  }

  @Override
  public List<MpsSite> absorb(BoundaryMps old, Move move, Accuracy accuracy) {
    List<Rung> southward = rungs(old, move);
    List<Schmidt> below = linksBelow(old, move);
    return workers.map(
        move.rows(),
        row ->
            truncated(
                southward.get(row),
                below.get(Math.floorMod(row - 1, below.size())),
                below.get(row)));
  }

  /** For each row, the truncation of the product's link below it. */
  List<Schmidt> linksBelow(BoundaryMps old, Move move) {
    List<Rung> southward = rungs(old, move);
    List<Rung> northward = Lists.reverse(southward).stream().map(Rung::mirrored).toList();
    List<PeriodicMap.FixedPoint> grams =
        workers.map(List.of(southward, northward), this::gramMatrices);
    int period = southward.size();
    return workers.map(
        move.rows(),
        row ->
            schmidt(
                grams.get(0).tensors().get((row + 1) % period),
                grams.get(1).tensors().get(period - 1 - row),
                grams.stream().allMatch(PeriodicMap.FixedPoint::converged)));
  }

  private static List<Rung> rungs(BoundaryMps old, Move move) {
    return move.rows().stream()
        .map(row -> new Rung(old.behind(move, row).tensor(), move.layers(row)))
        .toList();
  }

  /** For each rung, the overlaps of the states of the half-chain before it. */
  private PeriodicMap.FixedPoint gramMatrices(List<Rung> period) {
    Rung first = period.get(0);
    int north = Direction.NORTH.axis();
    List<Leg> legs =
        List.of(
            first.edge().leg(3),
            first.site().ket().leg(north),
            first.site().bra().leg(north).dual());
    Tensor identity =
        Bras.joining(Leg.fused(legs)).split(1, legs).split(0, Lists.transform(legs, Leg::dual));
    return new PeriodicMap<>(period, this::past).fixedPoint(arnoldi, identity, TOLERANCE);
  }

  /**
   * Carries a Gram matrix past one rung.
   *
   * <pre>
   *   ┌──────────── G ────────────┐
   *   b     u U          v V      c
   *   T ─lL─ A,A* ─rR─ A*,A ─mM─ T*
   *   a     d D          e E      f
   * </pre>
   *
   * One layer at a time: χ³D⁶ + χ²D⁸d.
   */
  private Tensor past(Tensor gram, Rung rung) {
    Tensor bra = rung.site().bra().conj();
    int east = Direction.EAST.axis();
    Tensor half =
        algebra.contract(
            "buUcvV, alLb, suldr, sULDR -> adDrRcvV", gram, rung.edge(), rung.site().ket(), bra);
    return algebra.contract(
        "adDrRcvV, tvmer, tVMER, fmMc -> adDfeE",
        half,
        Bras.closing(rung.site().ket(), east),
        Bras.closing(bra, east),
        rung.edge().conj());
  }

  /** The vectors of one link, from the Gram matrices on either side of it. */
  private Schmidt schmidt(Tensor northGram, Tensor southGram, boolean optimal) {
    SchmidtBasis basis =
        SchmidtBasis.of(northGram.fused(3, 3), southGram.fused(3, 3), truncation, algebra);
    return new Schmidt(
        basis.forFirst().split(0, southGram.legs().subList(0, 3)),
        basis.forSecond().split(0, northGram.legs().subList(0, 3)),
        basis.values(),
        basis.discardedWeight(),
        optimal);
  }

  private MpsSite truncated(Rung rung, Schmidt above, Schmidt below) {
    Tensor tensor =
        algebra.contract(
            "buUo, alLb, suldr, sULDR, adDi -> irRo",
            above.forSouth(),
            rung.edge(),
            rung.site().ket(),
            rung.site().bra().conj(),
            below.forNorth());
    return new MpsSite(
        tensor.normalized(), below.values(), below.discarded(), below.optimal(), Map.of());
  }
}
