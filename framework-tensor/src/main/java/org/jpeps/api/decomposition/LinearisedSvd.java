package org.jpeps.api.decomposition;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * How the leading part of M = Nᵀ S ≈ U s V† varies with N and S, to first order. The SVD itself is
 * never differentiated. V is part of the environment, and each sweep takes its variation v through
 * one round of subspace iteration, so the fixed point accounts for the discarded part of M:
 *
 * <pre>
 *   W  = dM V + M v          dΣ = U† W
 *   dU = (1 − UU†) W s⁻¹     dV = (1 − VV†)(dM† U + M† dU) s⁻¹
 * </pre>
 *
 * Σ = U† M V does not stay diagonal, so no difference of singular values is ever divided by.
 *
 * @param u Uᵀ
 * @param v Vᵀ
 */
record LinearisedSvd(TensorAlgebra algebra, Tensor u, Spectrum values, Tensor v) {
  /** The least value, as a share of the largest, for which ε/s is negligible. */
  private static final double WELL_CONDITIONED = 1e-7;

  /** The parts of the projectors: Vᵀ and (N U*)ᵀ, each with its s^-½. */
  record Parts(Tensor rootForNorth, Tensor v, Tensor rootForSouth, Tensor northU) {}

  /** The projectors' parts, with the values that they had and the derivatives above. */
  Parts parts(Tensor root, Factors north, Factors south, Tensor lastVariation) {
    // Rounding grows with each factor.
    boolean twice = north.matrices().size() > 1 || values.rank(WELL_CONDITIONED) < values.size();
    Spectrum inverses = values.pseudoInverse(0);
    Tensor southV = south.transposeAfter(v.plus(lastVariation), algebra);
    Tensor image = north.after(southV, algebra).variation();
    Tensor sigma = algebra.contract("in, jn -> ij", Bras.ofMatrix(u), image);
    Tensor movedU = u.plus(outside(image, u, twice).scaled(0, inverses));
    Tensor northU = north.transposeAfter(Bras.ofMatrix(movedU), algebra);
    Tensor back = Bras.ofMatrix(south.after(northU, algebra).variation());
    Tensor movedV = v.plus(outside(back, v, twice).scaled(0, inverses));

    // X Y = Σ⁻¹ is split so that X stays Hermitian.
    Tensor dx =
        sigma
            .scaled(0, values)
            .plus(sigma.adjoint().scaled(1, values))
            .entrywise(table((a, b) -> -1 / (a * b * (a + b) * (a * a + b * b))));
    Tensor dy =
        dx.entrywise(table((a, b) -> -a / b))
            .plus(sigma.entrywise(table((a, b) -> -1 / (a * b * b))));
    return new Parts(root.plus(dx), movedV, root.plus(dy), northU);
  }

  /**
   * The part of each row that is orthogonal to some constant ones. One projection leaves rounding
   * along the leading vectors, which s⁻¹ would amplify to ε/s, so a second is made where s is
   * small.
   */
  private Tensor outside(Tensor rows, Tensor span, boolean twice) {
    Tensor once = WarmStarts.outside(algebra, rows, span);
    return twice ? WarmStarts.outside(algebra, once, span) : once;
  }

  /** A function of the roots of the row's and the column's singular value; 0 where one vanishes. */
  private Tensor table(DoubleBinaryOperator entry) {
    Spectrum roots = values.sqrt();
    int size = roots.size();
    double[] entries = new double[size * size];
    Arrays.setAll(entries, i -> entry.applyAsDouble(roots.get(i / size), roots.get(i % size)));
    Arrays.setAll(entries, i -> Double.isFinite(entries[i]) ? entries[i] : 0);
    return Tensor.real(entries, size, size);
  }
}
