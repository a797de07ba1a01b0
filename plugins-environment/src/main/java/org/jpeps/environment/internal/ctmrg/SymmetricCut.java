package org.jpeps.environment.internal.ctmrg;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.CornerPair;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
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
  private final LastProjection last;
  private final boolean follows;
  private final Supplier<Tensor> thin;
  private final Supplier<Optional<Tensor>> thinIsometry;
  private final TensorAlgebra algebra;
  private Optional<CornerPair> contracted = Optional.empty();
  private Optional<TruncatedDecomposition.Eigenspace> eigenspace = Optional.empty();

  /** The new corner and edge, before they are made symmetric. */
  record Renormalised(Tensor corner, Tensor edge, LastProjection last) {}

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
      Quadrant quadrant,
      LastProjection last,
      Request request,
      boolean settled,
      boolean follows,
      Tools tools) {
    super(new Alike(quadrant), last, request, settled, tools);
    this.quadrant = quadrant;
    this.last = last;
    this.request = request;
    this.decomposition = tools.decomposition();
    this.algebra = tools.algebra();
    this.follows = follows;
    this.thin =
        Suppliers.memoize(
            () -> algebra.contract("ilLa, ab -> (blL)i", quadrant.westEdge(), quadrant.corner()));
    this.thinIsometry =
        Suppliers.memoize(
            () ->
                new ThinProjectors(algebra)
                    .isometry(thin.get(), quadrant.corner())
                    .map(rows -> rows.split(1, cutLegs())));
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
    eigenspace = Optional.of(decomposition.eigenspace(corner, columnsOf(corner), start(), ofRoots));
    return eigenspace.get().projection();
  }

  /**
   * The symmetry needs an isometry, so any other projector is replaced by its polar factor. The
   * corner then comes from half of the edge's contraction, and no enlarged corner is needed.
   *
   * @param signs those of χ under the exchange of ket and bra, if they are to be kept
   */
  Renormalised renormalised(Projection projection, Optional<Spectrum> signs) {
    Tensor edge = quadrant.westEdge();
    if (eigenspace.isPresent() && eigenspace.get().projection().equals(projection)) {
      Tensor isometry = projection.forSouth().split(1, cutLegs());
      Tensor corner = eigenspace.get().projected();
      if (signs.isEmpty()) {
        return new Renormalised(corner, absorbed(isometry), LastProjection.of(projection));
      }
      KetBraGauge gauge = KetBraGauge.of(isometry, isometry, signs.get(), algebra);
      Tensor rows = gauge.applied(isometry).fused(1, 3);
      Tensor root =
          algebra.singularValuePower(
              algebra.multiply(rows.constant(), rows.constant().transpose()), -0.5);
      Spectrum own = gauge.signs().first();
      Tensor rotated =
          algebra.contract("xi, ij, yj -> xy", gauge.rotation(), corner, gauge.rotation());
      return new Renormalised(
          rotated.plus(rotated.scaled(0, own).scaled(1, own)),
          absorbed(algebra.multiply(root, rows).split(1, cutLegs())),
          LastProjection.of(projection).rotated(gauge));
    }
    Tensor isometry = algebra.singularValuePower(projection.forSouth(), 0).split(1, cutLegs());
    Tensor mirrored = isometry.conj().dual();
    Tensor half =
        algebra.contract(
            "alLb, suldr, sULDR, obuU -> adDrRo",
            edge,
            quadrant.site().ket(),
            quadrant.site().bra().conj(),
            isometry);
    return new Renormalised(
        algebra.contract("xidD, ilLa, ab, blLdDy -> xy", mirrored, edge, quadrant.corner(), half),
        algebra.contract("iadD, adDrRo -> irRo", mirrored, half),
        LastProjection.of(projection));
  }

  /**
   * The move of Zhang, Yang and Corboz, arXiv:2505.00494, in 2χ³D⁴ + 2χ²D⁶d. The isometry P spans
   * the corner that is not enlarged, T C = R P, and so the new corner is P R T′.
   */
  Optional<Renormalised> followed(Optional<Spectrum> signs) {
    return thinIsometry
        .get()
        .map(
            found -> {
              Tensor mirrored =
                  signs
                      .map(own -> KetBraGauge.partOf(new KetBraSigns(own, own), found))
                      .orElse(found);
              Tensor raw = absorbed(mirrored.conj());
              Tensor edge = raw.varies() ? raw.plus(raw.permute(3, 1, 2, 0).conj()) : raw;
              Tensor factor =
                  algebra.contract("ci, zc -> iz", thin.get(), mirrored.conj().fused(1, 3));
              return new Renormalised(
                  algebra.contract("xidD, iz, zdDy -> xy", mirrored, factor, edge),
                  edge,
                  last.handedOn());
            });
  }

  /** The vectors that the corner itself suggests are a step ahead of the last, and in its gauge. */
  private Optional<Tensor> start() {
    int chi = quadrant.corner().dimension(0);
    return warmStart()
        .filter(
            old -> follows && old.rank() == 4 && old.dimension(0) > chi && old.dimension(1) == chi)
        .flatMap(
            old ->
                thinIsometry
                    .get()
                    .map(
                        rows ->
                            rows.conj().concat(0, old.slice(0, chi, old.dimension(0)).constant())))
        .or(this::warmStart);
  }

  /**
   * The edge is made its own mirror image afterwards, so its two isometries have the same share in
   * a derivative. One carries both, which spares the pullback two fifths of its products.
   */
  private Tensor absorbed(Tensor isometry) {
    return algebra.contractLayers(
        Absorption.EDGE,
        (isometry.varies() ? isometry.plus(isometry.variation()) : isometry).conj(),
        quadrant.westEdge(),
        quadrant.site().ket(),
        quadrant.site().bra().conj(),
        isometry.constant());
  }

  private List<Leg> cutLegs() {
    Tensor edge = quadrant.westEdge();
    return List.of(edge.leg(0).dual(), edge.leg(1), edge.leg(2));
  }
}
