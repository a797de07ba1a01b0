package org.jpeps.api.tensor;

/**
 * An LQ decomposition, {@code matrix = l · q}.
 *
 * @param l lower triangular
 * @param q orthonormal rows
 */
public record Lq(Tensor l, Tensor q) {
  static Lq transposing(Qr ofTranspose) {
    return new Lq(ofTranspose.r().transpose(), ofTranspose.q().transpose());
  }
}
