package org.jpeps.environment;

import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * The leading singular vectors of Nᵀ S, for two large matrices that meet at a cut.
 *
 * @param dense whether to form that product and decompose all of it, as a check
 * @param negligible a residual, as a share of the largest singular value, that nobody would notice
 */
record SubspaceSvd(
    TensorAlgebra algebra, Bases bases, Truncation truncation, boolean dense, double negligible) {
  private static final int MAX_ITERATIONS = 12;

  /**
   * The values s, with Uᵀ, Vᵀ and (N U*)ᵀ. Vectors are rows throughout, because BLAS is half as
   * fast again with the thin factor on the left.
   *
   * @param start the basis that the iteration set out from
   */
  record Leading(
      Spectrum values, Supplier<Tensor> u, Tensor v, Tensor northU, Tensor start, Room room) {}

  /**
   * Some more values than the truncation keeps.
   *
   * @param north a matrix from the cut to its open legs
   * @param south from the cut to the open legs (bra, ket, χ)
   * @param products what multiplies by those two, perhaps in single precision
   */
  Leading of(
      Tensor north, Tensor south, Optional<Cut> last, Accuracy accuracy, TensorAlgebra products) {
    Room room = Room.between(north, south, most());
    Tensor matrix = south.fused(1, 3).constant();
    Leading found =
        from(north.constant(), matrix, bases.startingFrom(last, room), room, accuracy, products);
    while (accuracy != Accuracy.HOLDING && found.start().hasCharges()) {
      Optional<Tensor> wider =
          bases.widened(
              found.start(), found.v().slice(0, 0, truncation.rank(found.values())), room);
      if (wider.isEmpty()) {
        break;
      }
      found = from(north, matrix, wider.get(), room, accuracy, products);
    }
    return found;
  }

  private int most() {
    return truncation.maxRank() + Bases.OVERSAMPLING;
  }

  /** Subspace iteration: four thin products a round. */
  private Leading from(
      Tensor north,
      Tensor south,
      Tensor start,
      Room room,
      Accuracy accuracy,
      TensorAlgebra products) {
    if (dense) {
      Svd svd =
          algebra.svd(algebra.contract("cn, cs -> ns", north, south)).leading(start.dimension(0));
      return new Leading(
          svd.values(),
          svd.u()::transpose,
          Bras.ofMatrix(svd.vh()),
          algebra.contract("nk, cn -> kc", Bras.ofMatrix(svd.u()), north),
          start,
          room);
    }
    Tensor basis = start.constant();
    for (int iteration = 1; ; iteration++) {
      Tensor southBasis = products.contract("ks, cs -> kc", basis, south);
      Tensor image =
          products.multiply(
              iteration == 1 && !products.equals(algebra) ? graded(southBasis) : southBasis, north);
      Tensor range = algebra.lq(image).q();
      Tensor northRange = products.contract("kn, cn -> kc", Bras.ofMatrix(range), north);
      Svd svd = ofWide(products.multiply(northRange, south), products);
      Tensor v = Bras.ofMatrix(svd.vh());
      if (start.dimension(0) == room.whole()
          || iteration == MAX_ITERATIONS
          || resolved(svd.values(), v, basis, accuracy)) {
        return new Leading(
            svd.values(),
            () -> algebra.contract("jn, jk -> kn", range, svd.u()),
            v,
            products.multiply(svd.u().adjoint(), northRange),
            start,
            room);
      }
      basis = v;
    }
  }

  /** LAPACK would reduce it row by row, where an LQ decomposition goes by blocks. */
  private Svd ofWide(Tensor matrix, TensorAlgebra products) {
    if (matrix.hasCharges() || matrix.dimension(1) < 8 * matrix.dimension(0)) {
      return algebra.svd(matrix);
    }
    Lq lq = algebra.lq(matrix);
    Svd small = algebra.svd(lq.l());
    return new Svd(small.u(), small.values(), products.multiply(small.vh(), lq.q()));
  }

  /**
   * Orthogonal rows with the same span: in single precision a large one would drown a small one.
   */
  private Tensor graded(Tensor rows) {
    return algebra.multiply(algebra.eigh(bases.overlap(rows, rows)).vectors().transpose(), rows);
  }

  /**
   * A vector that lay at an angle θ to the starting space now has a residual of about tan θ times
   * the first singular value outside that space.
   */
  private boolean resolved(Spectrum values, Tensor v, Tensor start, Accuracy accuracy) {
    int rank = truncation.rank(values);
    double inside = Math.pow(bases.overlap(v.slice(0, 0, rank), start).norm(), 2);
    double tangent = Math.sqrt(Math.max(0, rank - inside) / inside);
    double residual = tangent * values.get(Math.min(values.size(), most()) - 1);
    return residual
        <= Math.max(accuracy.tolerance() * values.get(rank - 1), negligible * values.get(0));
  }
}
