package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasConjTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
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

  /** Fresh native memory would cost more in page faults than the factor does. */
  private static final ThreadLocal<Loaded> LOADED = new ThreadLocal<>();

  private final double[] factor;

  private final int n;
  private final boolean complex;

  /** A thread's native memory, and whose factor it holds. */
  private record Loaded(DoubleBuffer memory, Cholesky owner) {}

  private Cholesky(double[] factor, int n, boolean complex) {
    this.factor = factor;
    this.n = n;
    this.complex = complex;
  }

  static Optional<Cholesky> of(Tensor hermitian) {
    return Optional.of(
            new Cholesky(hermitian.toArray(), hermitian.dimension(0), hermitian.isComplex()))
        .filter(Cholesky::factorise);
  }

  /** The x with {@code matrix · x = column}, in n² operations. */
  Tensor solve(Tensor column) {
    if (column.isComplex() && !complex) {
      return solve(column.realPart())
          .plus(solve(column.times(Complex.I.conj()).realPart()).times(Complex.I));
    }
    double[] values = (complex ? column.toComplex() : column).conj().toArray();
    DoublePointer lower = new DoublePointer(loaded());
    try (DoublePointer x = new DoublePointer(values)) {
      for (int op : new int[] {CblasNoTrans, CblasConjTrans}) {
        if (complex) {
          openblas.cblas_ztrsv(CblasColMajor, CblasLower, op, CblasNonUnit, n, lower, n, x, 1);
        } else {
          openblas.cblas_dtrsv(CblasColMajor, CblasLower, op, CblasNonUnit, n, lower, n, x, 1);
        }
      }
      x.get(values);
    }
    return Tensor.of(complex, values, n, 1).conj();
  }

  private boolean factorise() {
    DoubleBuffer memory = loaded();
    DoublePointer matrix = new DoublePointer(memory);
    int info =
        complex
            ? openblas.LAPACKE_zpotrf_work(LAPACK_COL_MAJOR, LOWER, n, matrix, n)
            : openblas.LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, n, matrix, n);
    memory.get(0, factor);
    return info == 0;
  }

  private DoubleBuffer loaded() {
    Loaded last = LOADED.get();
    if (last != null && last.owner().equals(this)) {
      return last.memory();
    }
    // Unlike JavaCPP's own memory, this counts against the JVM's limit, and is collected in time.
    DoubleBuffer memory =
        last != null && last.memory().capacity() >= factor.length
            ? last.memory()
            : ByteBuffer.allocateDirect(Double.BYTES * factor.length)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    LOADED.set(new Loaded(memory.put(0, factor), this));
    return memory;
  }
}
