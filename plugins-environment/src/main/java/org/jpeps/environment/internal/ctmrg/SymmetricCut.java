package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.CornerPair;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * A cut around a tensor with the square's symmetry. Its enlarged corners are one Hermitian matrix,
 * whose leading eigenvectors are their oblique projectors. With charges it joins each sector to the
 * opposite one, so only its square has blocks to decompose.
 */
final class SymmetricCut extends CornerCut {
  /** Smaller eigenvalues add less than rounding to any density matrix. */
  private static final double CUTOFF = 1e-9;

  private final Request request;
  private final TruncatedDecomposition decomposition;
  private final Quadrant quadrant;
  private final TensorAlgebra algebra;
  private Optional<CornerPair> contracted = Optional.empty();
  private Optional<TruncatedDecomposition.Eigenspace> eigenspace = Optional.empty();

  /** The new corner and edge, before they are made symmetric. */
  record Renormalised(Tensor corner, Tensor edge) {}

  private record Alike(Quadrant only) implements Tensors {
    @Override
    public Quadrant quadrant(Position position) {
      return position == Position.SOUTH_WEST || position == Position.NORTH_EAST
          ? only
          : new Quadrant(
              only.westEdge().dual(),
              only.corner().dual(),
              only.northEdge().dual(),
              only.site().map(Tensor::dual));
    }

    @Override
    public Outer outer() {
      return new Outer(
          only.corner().dual(), only.northEdge().dual(), only.northEdge(), only.corner());
    }
  }

  SymmetricCut(
      Quadrant quadrant, LastProjection last, Request request, boolean settled, Tools tools) {
    super(new Alike(quadrant), last, request, settled, tools);
    this.quadrant = quadrant;
    this.request = request;
    this.decomposition = tools.decomposition();
    this.algebra = tools.algebra();
  }

  @Override
  CornerPair contractWest() {
    Tensor south = southern(Position.SOUTH_WEST, "(orR)Ddi");
    contracted = Optional.of(new CornerPair(south.conj(), south));
    return contracted.get();
  }

  /** The eigenvalues are the roots of the singular values, so a residual may be larger. */
  @Override
  public Projection oblique(CornerPair... factors) {
    if (factors.length != 1
        || !contracted.equals(Optional.of(factors[0]))
        || factors[0].south().hasCharges()) {
      return super.oblique(factors);
    }
    Tensor corner = factors[0].south();
    Request ofRoots =
        new Request(
            new Truncation(truncation().maxRank(), CUTOFF, Truncation.MULTIPLET),
            request.heldRank(),
            10 * request.tolerance(),
            CUTOFF,
            Request.Method.ITERATION);
    eigenspace =
        Optional.of(decomposition.eigenspace(corner, columnsOf(corner), warmStart(), ofRoots));
    return eigenspace.get().projection();
  }

  /**
   * The symmetry needs an isometry, so any other projector is replaced by its polar factor. The
   * corner then comes from half of the edge's contraction, and no enlarged corner is needed.
   */
  Renormalised renormalised(Projection projection) {
    Tensor edge = quadrant.westEdge();
    Tensor ket = quadrant.site().ket();
    Tensor bra = quadrant.site().bra().conj();
    List<Leg> legs = List.of(edge.leg(0).dual(), edge.leg(1), edge.leg(2));
    if (eigenspace.isPresent() && eigenspace.get().projection().equals(projection)) {
      Tensor isometry = projection.forSouth().split(1, legs);
      return new Renormalised(
          eigenspace.get().projected(),
          algebra.contract(Absorption.EDGE, isometry.conj(), edge, ket, bra, isometry));
    }
    Tensor isometry = algebra.singularValuePower(projection.forSouth(), 0).split(1, legs);
    Tensor mirrored = isometry.conj().dual();
    Tensor half = algebra.contract("alLb, suldr, sULDR, obuU -> adDrRo", edge, ket, bra, isometry);
    return new Renormalised(
        algebra.contract("xidD, ilLa, ab, blLdDy -> xy", mirrored, edge, quadrant.corner(), half),
        algebra.contract("iadD, adDrRo -> irRo", mirrored, half));
  }
}
