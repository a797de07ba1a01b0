package org.jpeps.api.decomposition;

import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * One round of subspace iteration for Nᵀ S ≈ U s V†: four thin products. Vectors are rows
 * throughout, because BLAS is half as fast again with the thin factor on the left.
 *
 * @param vectors Vᵀ
 * @param u Uᵀ
 * @param northU (N U*)ᵀ
 * @param basis what the round set out from; empty if the decomposition is exact
 */
record SvdRound(
    Product product,
    Spectrum values,
    Tensor vectors,
    Supplier<Tensor> u,
    Supplier<Tensor> northU,
    Optional<Tensor> basis)
    implements SubspaceIteration.Round<SvdRound> {
  /**
   * The matrix Nᵀ S.
   *
   * @param products what multiplies by N and S, perhaps in single precision
   */
  record Product(
      Factors north,
      Factors south,
      Request request,
      TensorAlgebra algebra,
      TensorAlgebra products) {
    SvdRound firstRound(Tensor start) {
      return request.method() == Request.Method.DENSE
          ? dense(start.dimension(0))
          : round(start, !products.equals(algebra));
    }

    SvdRound dense(int count) {
      Svd all =
          algebra.svd(algebra.contract("cn, cs -> ns", north.whole(algebra), south.whole(algebra)));
      Svd svd = all.leading(Math.min(count, all.values().size()));
      return new SvdRound(
          this,
          svd.values(),
          Bras.ofMatrix(svd.vh()),
          svd.u()::transpose,
          () -> north.transposeAfter(Bras.ofMatrix(svd.u().transpose()), algebra),
          Optional.empty());
    }

    private SvdRound round(Tensor basis, boolean orthogonalise) {
      Tensor southBasis = south.transposeAfter(basis, products);
      Tensor range =
          algebra
              .lq(north.after(orthogonalise ? orthogonal(southBasis) : southBasis, products))
              .q();
      Tensor northRange = north.transposeAfter(Bras.ofMatrix(range), products);
      Svd svd = ofWide(south.after(northRange, products));
      return new SvdRound(
          this,
          svd.values(),
          Bras.ofMatrix(svd.vh()),
          () -> algebra.contract("jn, jk -> kn", range, svd.u()),
          () -> products.multiply(svd.u().adjoint(), northRange),
          Optional.of(basis));
    }

    /** LAPACK would reduce it row by row, where an LQ decomposition goes by blocks. */
    private Svd ofWide(Tensor matrix) {
      if (matrix.hasCharges() || matrix.dimension(1) < 8 * matrix.dimension(0)) {
        return algebra.svd(matrix);
      }
      Lq lq = algebra.lq(matrix);
      Svd small = algebra.svd(lq.l());
      return new Svd(small.u(), small.values(), products.multiply(small.vh(), lq.q()));
    }

    /**
     * Orthogonal rows with the same span: in single precision a large one would hide a small one.
     */
    private Tensor orthogonal(Tensor rows) {
      return algebra.multiply(algebra.eigh(overlap(rows, rows)).vectors().transpose(), rows);
    }

    private Tensor overlap(Tensor first, Tensor second) {
      return algebra.contract("io, jo -> ij", Bras.ofMatrix(first), second);
    }
  }

  /**
   * A vector that lay at an angle θ to the starting space now has a residual of about tan θ times
   * the first singular value outside that space.
   */
  @Override
  public double residual(int rank) {
    if (basis.isEmpty()) {
      return 0;
    }
    double inside = Math.pow(product.overlap(vectors.slice(0, 0, rank), basis.get()).norm(), 2);
    double tangent = Math.sqrt(Math.max(0, rank - inside) / inside);
    return tangent * values.get(Math.min(values.size(), product.request().mostVectors()) - 1);
  }

  @Override
  public SvdRound next() {
    return product.round(vectors, false);
  }
}
