package org.jpeps.api.tensor;

/**
 * The leading Schmidt vectors of a link, from the Gram matrices X X† and Y Y† of its two sides.
 * With Xᵀ Y ≈ U s V†, the two matrices here make an approximate identity on the link, and leave
 * each side with s^½.
 *
 * @param forFirst Y V s^-½, which is summed against the first side
 * @param forSecond X U* s^-½, likewise
 * @param values s, with norm 1
 * @param discardedWeight the share of the sum of squares that was dropped
 */
public record SchmidtBasis(
    Tensor forFirst, Tensor forSecond, Spectrum values, double discardedWeight) {
  /** The share of a Gram matrix's largest eigenvalue below which others are rounding. */
  private static final double ROUNDING = 1e-14;

  /** From two networks whose open legs are (ket, bra), each at any scale and phase. */
  public static SchmidtBasis of(
      Tensor first, Tensor second, Truncation truncation, TensorAlgebra algebra) {
    Tensor x = root(first, algebra);
    Tensor y = root(second, algebra);
    Svd all = algebra.svd(algebra.contract("cn, cs -> ns", x, y));
    Svd svd = truncation.apply(all);
    Spectrum inverseRoots = svd.values().sqrt().pseudoInverse(0);
    return new SchmidtBasis(
        algebra.multiply(y, svd.vh().adjoint()).scaled(1, inverseRoots),
        algebra.multiply(x, Bras.ofMatrix(svd.u())).scaled(1, inverseRoots),
        svd.values().normalized(),
        truncation.discardedWeight(all.values()));
  }

  /** The X of such a network, scaled to trace 1. */
  public static Tensor root(Tensor gram, TensorAlgebra algebra) {
    Eigh all = algebra.eigh(Bras.density(gram).overTrace());
    Eigh support = all.leading(all.values().rank(ROUNDING));
    return support.vectors().scaled(1, support.values().sqrt());
  }
}
