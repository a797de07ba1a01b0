package org.jpeps.api.tensor;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.NumericalException;

/**
 * Dense linear algebra: the plugin kind {@code backend}. Algorithms do not call it; they use {@link
 * TensorAlgebra}.
 *
 * <p>Every method is called from several threads at once and should itself use one. Matrices are
 * finite tensors of rank 2, of any rank as matrices, and real input gives real output. A method
 * that cannot finish throws {@link NumericalException}.
 */
public interface Backend {
  /** The backend that runs on any JVM. */
  static Backend pureJava() {
    return new OjAlgoBackend();
  }

  /** The library that does the work, for the record of a run. */
  String name();

  /** The processor's kernels that the library chose, if it has several. They decide its speed. */
  default Optional<String> kernels() {
    return Optional.empty();
  }

  /** Computes a batch of matrix products. */
  void multiply(MatrixProducts products);

  /**
   * Whether it has {@link #multiplySingles}. If not, {@link TensorAlgebra#rough} works in double
   * precision.
   */
  default boolean takesSingles() {
    return false;
  }

  /** As {@link #multiply}, on {@link MatrixProducts.Matrices#singles}. */
  default void multiplySingles(MatrixProducts products) {
    throw new UnsupportedOperationException(name() + " has no single precision");
  }

  /** The thin singular value decomposition, with min(rows, columns) values. */
  Svd svd(Tensor matrix);

  /** The thin QR decomposition, with min(rows, columns) columns in Q. */
  Qr qr(Tensor matrix);

  /** The transpose of {@link #qr}, which a column-major library has without reordering. */
  default Lq lq(Tensor matrix) {
    return Lq.transposing(qr(matrix.transpose()));
  }

  /** The eigendecomposition of a Hermitian matrix. */
  Eigh eigh(Tensor hermitian);

  /** The values of {@link #eigh} alone, which a backend may be able to find faster. */
  default Spectrum eighValues(Tensor hermitian) {
    return eigh(hermitian).values();
  }

  /**
   * What multiplies one column by the inverse of a Hermitian matrix, if that is positive definite
   * and the backend has a way that is much faster than {@link #eighValues}.
   */
  default Optional<UnaryOperator<Tensor>> positiveSolver(Tensor hermitian) {
    return Optional.empty();
  }

  /** The eigenvalues of any square matrix, in any order. */
  List<Complex> eigenvalues(Tensor matrix);

  /** The X with {@code matrix · X = rightHandSides}; both are real or both complex. */
  Tensor solve(Tensor matrix, Tensor rightHandSides);
}
