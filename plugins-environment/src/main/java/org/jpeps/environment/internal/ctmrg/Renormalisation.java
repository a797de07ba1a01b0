package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import java.util.OptionalInt;
import org.jpeps.api.Workers;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Projector;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.BoundaryScheme;
import org.jpeps.environment.internal.projector.AutoProjector;

/**
 * A projector with the limits of one scheme.
 *
 * @param negligible a residual of its SVD, as a share of the largest value, that no result shows
 * @param dense whether that SVD is of the whole matrix
 */
record Renormalisation(
    Projector projector,
    Truncation truncation,
    double negligible,
    boolean dense,
    CornerCut.Tools tools) {
  /** Smaller singular values are rounding, which their inverse roots would amplify. */
  static final double CUTOFF = 1e-13;

  /** A derivative divides by the values, and so has errors of ε/s. */
  static final double CUTOFF_FOR_DERIVATIVES = 1e-11;

  /**
   * Where a symmetry promises multiplets, a cut needs a gap of this share. An iteration splits a
   * multiplet slightly, and a cut at a smaller gap would make that split grow.
   */
  private static final double GAP_BETWEEN_MULTIPLETS = 0.03;

  /**
   * The χD² from which the symmetry of ket and bra pays, and from which moves without an SVD do.
   */
  private static final int WORTH_SIGNS = 500;

  private static final int WORTH_FOLLOWING = 200;

  /** The least value on a cut, as a share of the largest: the square of a corner's. */
  private static final double LEAST_FOLLOWED = 1e-11;

  static Renormalisation of(
      Projector projector,
      int chi,
      double cutoff,
      double tolerance,
      boolean dense,
      BoundaryScheme.Services services) {
    return new Renormalisation(
        projector,
        new Truncation(
            chi,
            cutoff,
            services.ansatz().hasMultiplets() ? GAP_BETWEEN_MULTIPLETS : Truncation.MULTIPLET),
        Math.max(CUTOFF, 0.03 * tolerance),
        dense,
        new CornerCut.Tools(services.algebra(), services.decomposition(), services.workers()));
  }

  /** Why a scheme with this projector lacks a role. */
  Optional<String> refusal(Class<?> role) {
    return role.equals(Differentiable.class) && !projector.isDifferentiable()
        ? Optional.of("has a projector without a derivative")
        : Optional.empty();
  }

  /** Whether moves may exploit the symmetry of ket and bra around a site. */
  boolean keepsKetBraSigns(Network.Layers site) {
    return projector instanceof AutoProjector
        && site.isNorm()
        && !site.ket().isComplex()
        && !site.ket().hasCharges()
        && rows(site) >= WORTH_SIGNS;
  }

  /**
   * Whether a projection may be followed without an SVD. That divides by the corners, so their
   * least values must stand clear of rounding.
   */
  boolean mayFollow(Network.Layers site, Spectrum values) {
    return projector instanceof AutoProjector
        && !dense
        && !site.ket().hasCharges()
        && rows(site) >= WORTH_FOLLOWING
        && values.rank(LEAST_FOLLOWED) == values.size();
  }

  /** Of an enlarged corner, once χ is full. */
  private int rows(Network.Layers site) {
    int down = Direction.SOUTH.axis();
    return truncation.maxRank() * site.ket().dimension(down) * site.bra().dimension(down);
  }

  static boolean isSettled(Accuracy accuracy) {
    return accuracy == Accuracy.SETTLED || accuracy == Accuracy.HOLDING;
  }

  /** For a cut on which the last move left a rank. */
  Request request(Accuracy accuracy, int lastRank) {
    Request.Method iteration =
        accuracy.isSingle() ? Request.Method.SINGLE_PRECISION : Request.Method.ITERATION;
    return new Request(
        truncation,
        accuracy == Accuracy.HOLDING || accuracy == Accuracy.WITHOUT_SVD
            ? OptionalInt.of(lastRank)
            : OptionalInt.empty(),
        accuracy.tolerance(),
        negligible,
        dense ? Request.Method.DENSE : iteration);
  }

  TensorAlgebra algebra() {
    return tools.algebra();
  }

  Workers workers() {
    return tools.workers();
  }
}
