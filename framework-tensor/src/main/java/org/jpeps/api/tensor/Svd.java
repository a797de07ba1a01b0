package org.jpeps.api.tensor;

/**
 * A singular value decomposition, {@code matrix = u · diag(values) · vh}.
 *
 * @param u orthonormal columns
 * @param values non-negative, largest first
 * @param vh orthonormal rows
 */
public record Svd(Tensor u, Spectrum values, Tensor vh) {
  /** The leading {@code rank} singular values and their vectors. */
  public Svd leading(int rank) {
    return new Svd(u.slice(1, 0, rank), values.slice(0, rank), vh.slice(0, 0, rank));
  }

  /** The left factor when the values are shared evenly: {@code u · √values}. */
  public Tensor leftHalf() {
    return u.scaled(1, values.sqrt());
  }

  /** The right factor when the values are shared evenly: {@code √values · vh}. */
  public Tensor rightHalf() {
    return vh.scaled(0, values.sqrt());
  }
}
