package org.jpeps.api.tensor;

/**
 * The eigendecomposition of a Hermitian matrix, {@code vectors · diag(values) · vectors†}.
 *
 * @param values the eigenvalues, largest first
 * @param vectors a unitary matrix with one eigenvector in each column
 */
public record Eigh(Spectrum values, Tensor vectors) {
  /** The {@code count} largest eigenvalues and their vectors. */
  public Eigh leading(int count) {
    return new Eigh(values.slice(0, count), vectors.slice(1, 0, count));
  }
}
