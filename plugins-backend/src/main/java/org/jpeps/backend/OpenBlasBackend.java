package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;

import java.util.List;
import java.util.function.Supplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.MatrixProducts;
import org.jpeps.api.tensor.MatrixProducts.Matrices;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;

/** Products by BLAS, straight on the workspace's memory, and decompositions by LAPACK. */
final class OpenBlasBackend implements Backend {
  private final CallerLimit buffers;
  private final DoublePointer one;
  private final DoublePointer zero;

  /** Loads OpenBLAS, and lets at most this many threads call it at once. */
  OpenBlasBackend(int callers) {
    Loader.load(openblas.class);
    // The run's own tasks use the cores better, and OpenBLAS's threads would fight them.
    org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads(1);
    buffers = new CallerLimit(callers);
    one = new DoublePointer(1.0, 0.0);
    zero = new DoublePointer(0.0, 0.0);
  }

  @Override
  public String name() {
    return "OpenBLAS";
  }

  @Override
  public void multiply(MatrixProducts products) {
    buffers.run(() -> gemm(products));
  }

  private void gemm(MatrixProducts products) {
    Matrices left = products.left();
    Matrices right = products.right();
    Matrices result = products.result();
    DoublePointer a = new DoublePointer(left.memory());
    DoublePointer b = new DoublePointer(right.memory());
    DoublePointer c = new DoublePointer(result.memory());
    int opA = left.transposed() ? CblasTrans : CblasNoTrans;
    int opB = right.transposed() ? CblasTrans : CblasNoTrans;
    int m = result.rows();
    int n = result.columns();
    int k = left.columns();
    int lda = left.leadingDimension();
    int ldb = right.leadingDimension();
    int ldc = result.leadingDimension();
    // zgemm takes untyped pointers, whose position JavaCPP counts in bytes.
    long unit = products.complex() ? Double.BYTES : 1;
    for (int product = 0; product < products.count(); product++) {
      a.position(unit * left.start(product));
      b.position(unit * right.start(product));
      c.position(unit * result.start(product));
      if (products.complex()) {
        cblas_zgemm(CblasRowMajor, opA, opB, m, n, k, one, a, lda, b, ldb, zero, c, ldc);
      } else {
        cblas_dgemm(CblasRowMajor, opA, opB, m, n, k, 1, a, lda, b, ldb, 0, c, ldc);
      }
    }
  }

  @Override
  public Svd svd(Tensor matrix) {
    return inTurn(
        List.of(
            () -> Lapack.svd(matrix, Lapack.Method.DIVIDE_AND_CONQUER),
            () -> Lapack.svd(matrix, Lapack.Method.QR_ITERATION),
            () -> Backend.pureJava().svd(matrix)));
  }

  @Override
  public Qr qr(Tensor matrix) {
    return inTurn(List.of(() -> Lapack.qr(matrix), () -> Backend.pureJava().qr(matrix)));
  }

  @Override
  public Eigh eigh(Tensor hermitian) {
    return inTurn(
        List.of(
            () -> Lapack.eigh(hermitian, Lapack.Method.DIVIDE_AND_CONQUER),
            () -> Lapack.eigh(hermitian, Lapack.Method.QR_ITERATION),
            () -> Backend.pureJava().eigh(hermitian)));
  }

  @Override
  public Spectrum eighValues(Tensor hermitian) {
    return inTurn(List.of(() -> Lapack.eighValues(hermitian), () -> eigh(hermitian).values()));
  }

  @Override
  public List<Complex> eigenvalues(Tensor matrix) {
    return inTurn(
        List.of(() -> Lapack.eigenvalues(matrix), () -> Backend.pureJava().eigenvalues(matrix)));
  }

  @Override
  public Tensor solve(Tensor matrix, Tensor rightHandSides) {
    return buffers.get(() -> Lapack.solve(matrix, rightHandSides));
  }

  private <T> T inTurn(List<Supplier<T>> algorithms) {
    return buffers.get(() -> Attempts.inTurn(algorithms));
  }
}
