package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.CornerPair;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Projectors that keep the whole ranges of the corners that are not enlarged (Zhang, Yang and
 * Corboz, arXiv:2505.00494). They cost χ³D², and decompose nothing larger than χ by χ. With N and S
 * those thin matrices and Nᵀ S = U s V†, they are S V s^-½ and N U* s^-½, rotated towards the last.
 * That is the gauge of a move between enlarged corners too, so the two kinds can take turns.
 */
record ThinProjectors(TensorAlgebra algebra) {
  /** The mean of 1 / cos θ over the angles between the two ranges at which they have lost touch. */
  private static final double MOST_OBLIQUE = 2;

  /** An inverse amplifies rounding by this much. */
  private static final double LARGEST_CONDITION = 1e6;

  /** Empty if the two ranges do not fit together. */
  Optional<Projection> oblique(CornerPair thin, LastProjection last) {
    if (!thin.south().hasShapeOf(thin.north())) {
      return Optional.empty();
    }
    Svd svd = algebra.svd(algebra.contract("cn, cs -> ns", thin.north(), thin.south()));
    if (!(svd.values().conditionNumber() < LARGEST_CONDITION * LARGEST_CONDITION)) {
      return Optional.empty();
    }
    Spectrum roots = svd.values().map(value -> 1 / Math.sqrt(value));
    Tensor south = algebra.contract("nk, cn -> kc", svd.u().conj().scaled(1, roots), thin.north());
    Tensor north = algebra.contract("ks, cs -> kc", svd.vh().conj().scaled(0, roots), thin.south());
    if (south.norm() * north.norm() > MOST_OBLIQUE * roots.size()) {
      return Optional.empty();
    }
    Optional<Tensor> rotation =
        last.forSouth()
            .filter(south::hasShapeOf)
            .map(before -> polarFactor(algebra.multiply(before, south.adjoint())));
    return Optional.of(
        new Projection(
            rotation.map(towards -> algebra.multiply(towards.conj(), north)).orElse(north),
            rotation.map(towards -> algebra.multiply(towards, south)).orElse(south),
            svd.values(),
            last.discardedWeight(),
            last.warmStart().filter(any -> rotation.isPresent())));
  }

  /**
   * For one symmetric tensor, the isometry P in T C = R P. At the fixed point R is the corner, so
   * the polar factor of C⁻¹ T C keeps the gauge. Empty if the corner is too near to being singular.
   *
   * @param thin (T C)ᵀ
   */
  Optional<Tensor> isometry(Tensor thin, Tensor corner) {
    Eigh own = algebra.eigh(corner.constant());
    if (!(own.values().conditionNumber() < LARGEST_CONDITION)) {
      return Optional.empty();
    }
    Tensor inverse = function(own, value -> 1 / value);
    Tensor rough = algebra.contract("xk, ck -> xc", inverse, thin.constant());
    Eigh gram = algebra.eigh(algebra.multiply(rough, rough.adjoint()));
    if (!(gram.values().conditionNumber() < LARGEST_CONDITION)) {
      return Optional.empty();
    }
    Tensor root = function(gram, value -> 1 / Math.sqrt(value));
    Tensor rows = algebra.multiply(root, rough);
    if (!thin.varies()) {
      return Optional.of(rows);
    }
    // A change within their own span is one of the gauge.
    Tensor change = algebra.contract("yx, xk, ck -> yc", root, inverse, thin.variation());
    return Optional.of(
        rows.plus(change.minus(algebra.contract("yc, xc, xe -> ye", change, rows.conj(), rows))));
  }

  private Tensor polarFactor(Tensor matrix) {
    Svd svd = algebra.svd(matrix);
    return algebra.multiply(svd.u(), svd.vh());
  }

  private Tensor function(Eigh hermitian, DoubleUnaryOperator ofValue) {
    return algebra.multiply(
        hermitian.vectors().scaled(1, hermitian.values().map(ofValue)),
        hermitian.vectors().adjoint());
  }
}
