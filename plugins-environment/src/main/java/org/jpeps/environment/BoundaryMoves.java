package org.jpeps.environment;

import com.google.common.collect.Lists;
import java.util.List;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * Applies a column of the network to the west boundary MPS, and truncates the result in the
 * canonical form of Orús and Vidal. The product, whose links have dimension χD², is never formed.
 */
final class BoundaryMoves {
  /** The Schmidt values come from their squares, so those much below √ε are rounding. */
  private static final double CUTOFF = 1e-7;

  private static final double DEGENERACY = 1e-4;

  /** An error in the canonical form makes a truncation slightly less than optimal, not wrong. */
  private static final double TOLERANCE = 1e-9;

  private final TensorAlgebra algebra;
  private final Arnoldi arnoldi;
  private final Workers workers;
  private final Truncation truncation;

  /** One site of the product, or its mirror image: an MPS tensor and the ket applied to it. */
  private record Rung(Tensor edge, Tensor ket) {
    Rung mirrored() {
      return new Rung(edge.permute(3, 1, 2, 0), ket.permute(0, 3, 2, 1, 4));
    }
  }

  /** The two maps, each (χ, ket, bra, new χ), that take one link to its leading Schmidt vectors. */
  private record Schmidt(Tensor forNorth, Tensor forSouth, Spectrum values, double discarded) {}

  BoundaryMoves(TensorAlgebra algebra, Arnoldi arnoldi, Workers workers, int chi) {
    this.algebra = algebra;
    this.arnoldi = arnoldi;
    this.workers = workers;
    this.truncation = new Truncation(chi, CUTOFF, DEGENERACY);
  }

  Sides<MpsSite> apply(Sides<MpsSite> old, UnitCell cell, List<Move> moves) {
    List<List<MpsSite>> results = workers.map(moves, move -> absorb(old, move));
    Sides<MpsSite> next = old;
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      for (int row : move.rows()) {
        int ahead = cell.neighbour(move.site(row), move.heading());
        next = next.with(ahead, move.heading().opposite(), results.get(i).get(row));
      }
    }
    return next;
  }

  private List<MpsSite> absorb(Sides<MpsSite> old, Move move) {
    List<Rung> southward =
        move.rows().stream()
            .map(
                row ->
                    new Rung(
                        old.at(move.site(row), move.heading().opposite()).tensor(), move.ket(row)))
            .toList();
    List<Rung> northward = Lists.reverse(southward).stream().map(Rung::mirrored).toList();
    List<List<Tensor>> grams = workers.map(List.of(southward, northward), this::gramMatrices);
    int period = southward.size();
    List<Schmidt> below =
        workers.map(
            move.rows(),
            row ->
                schmidt(grams.get(0).get((row + 1) % period), grams.get(1).get(period - 1 - row)));
    return workers.map(
        move.rows(),
        row ->
            truncated(southward.get(row), below.get((row + period - 1) % period), below.get(row)));
  }

  /** For each rung, the overlaps of the states of the half-chain before it. */
  private List<Tensor> gramMatrices(List<Rung> period) {
    Rung first = period.get(0);
    Leg north = first.ket().leg(Direction.NORTH.axis());
    List<Leg> legs = List.of(first.edge().leg(3), north, north.dual());
    Tensor identity =
        Bras.joining(Leg.fused(legs)).split(1, legs).split(0, Lists.transform(legs, Leg::dual));
    PeriodicMap<Rung> wholePeriod = new PeriodicMap<>(period, this::past);
    return wholePeriod.beforeEachPiece(arnoldi.dominant(wholePeriod, identity, TOLERANCE).vector());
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
    Tensor bra = rung.ket().conj();
    int east = Direction.EAST.axis();
    Tensor half =
        algebra.contract(
            "buUcvV, alLb, suldr, sULDR -> adDrRcvV", gram, rung.edge(), rung.ket(), bra);
    return algebra.contract(
        "adDrRcvV, tvmer, tVMER, fmMc -> adDfeE",
        half,
        Bras.closing(rung.ket(), east),
        Bras.closing(bra, east),
        rung.edge().conj());
  }

  /** With the Gram matrices X X† and Y Y†, the Schmidt values are the singular values of Xᵀ Y. */
  private Schmidt schmidt(Tensor northGram, Tensor southGram) {
    Tensor north = root(northGram);
    Tensor south = root(southGram);
    Svd all = algebra.svd(algebra.contract("cn, cs -> ns", north, south));
    Svd svd = truncation.apply(all);
    Spectrum inverseRoots = svd.values().sqrt().pseudoInverse(0);

    return new Schmidt(
        algebra
            .multiply(south, svd.vh().adjoint())
            .scaled(1, inverseRoots)
            .split(0, southGram.legs().subList(0, 3)),
        algebra
            .multiply(north, Bras.ofMatrix(svd.u()))
            .scaled(1, inverseRoots)
            .split(0, northGram.legs().subList(0, 3)),
        svd.values().normalized(),
        truncation.discardedWeight(all.values()));
  }

  private Tensor root(Tensor gram) {
    Tensor matrix = Bras.density(gram.fused(3, 3));
    Eigh all = algebra.eigh(matrix.times(matrix.trace().inverse()));
    Eigh support = all.leading(all.values().rank(CUTOFF * CUTOFF));
    return support.vectors().scaled(1, support.values().sqrt());
  }

  private MpsSite truncated(Rung rung, Schmidt above, Schmidt below) {
    Tensor tensor =
        algebra.contract(
            "buUo, alLb, suldr, sULDR, adDi -> irRo",
            above.forSouth(),
            rung.edge(),
            rung.ket(),
            rung.ket().conj(),
            below.forNorth());
    return new MpsSite(tensor.normalized(), below.values(), below.discarded());
  }
}
