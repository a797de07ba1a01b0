package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasConjTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/**
 * The triangular L of a positive matrix L L†, which exists just where that is positive. It is
 * column-major, and so belongs to the transpose of the tensor that it came from.
 */
final class Cholesky {
  private static final byte LOWER = 'L';

  private final DoublePointer factor;
  private final int n;
  private final boolean complex;

  private Cholesky(DoublePointer factor, int n, boolean complex) {
    this.factor = factor;
    this.n = n;
    this.complex = complex;
  }

  static Optional<Cholesky> of(Tensor hermitian) {
    double[] values = hermitian.toArray();
    // Unlike JavaCPP's own memory, this counts against the JVM's limit, and is collected in time.
    DoublePointer memory =
        new DoublePointer(
            ByteBuffer.allocateDirect(Double.BYTES * values.length)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer()
                .put(0, values));
    return Optional.of(new Cholesky(memory, hermitian.dimension(0), hermitian.isComplex()))
        .filter(Cholesky::factorise);
  }

  /** The x with {@code matrix · x = column}, in n² operations. */
  Tensor solve(Tensor column) {
    if (column.isComplex() && !complex) {
      return solve(column.realPart())
          .plus(solve(column.times(Complex.I.conj()).realPart()).times(Complex.I));
    }
    double[] values = (complex ? column.toComplex() : column).conj().toArray();
    try (DoublePointer x = new DoublePointer(values)) {
      for (int op : new int[] {CblasNoTrans, CblasConjTrans}) {
        if (complex) {
          openblas.cblas_ztrsv(CblasColMajor, CblasLower, op, CblasNonUnit, n, factor, n, x, 1);
        } else {
          openblas.cblas_dtrsv(CblasColMajor, CblasLower, op, CblasNonUnit, n, factor, n, x, 1);
        }
      }
      x.get(values);
    }
    return Tensor.of(complex, values, n, 1).conj();
  }

  private boolean factorise() {
    return (complex
            ? openblas.LAPACKE_zpotrf_work(LAPACK_COL_MAJOR, LOWER, n, factor, n)
            : openblas.LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, factor, n))
        == 0;
  }
}
