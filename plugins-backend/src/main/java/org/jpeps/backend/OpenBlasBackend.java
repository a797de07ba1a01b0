package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_cgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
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
  private final FloatPointer singleOne;

  /** Loads OpenBLAS, and lets at most this many threads call it at once. */
  OpenBlasBackend(int callers) {
    Loader.load(openblas.class);
    // The run's own tasks use the cores better, and OpenBLAS's threads would fight them.
    org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads(1);
    buffers = new CallerLimit(callers);
    one = new DoublePointer(1.0, 0.0);
    zero = new DoublePointer(0.0, 0.0);
    singleOne = new FloatPointer(1f, 0f);
  }

  @Override
  public String name() {
    return "OpenBLAS";
  }

  @Override
  public void multiply(MatrixProducts products) {
    buffers.run(() -> gemm(products, false));
  }

  /** JavaCPP has no binding for this call. */
  @Override
  public Optional<String> kernels() {
    try {
      return Host.current()
          .openBlasFile()
          .map(
              file ->
                  NativeLibrary.getInstance(file)
                      .getFunction("openblas_get_corename")
                      .invokeString(new Object[0], false));
    } catch (LinkageError e) {
      return Optional.empty();
    }
  }

  @Override
  public boolean takesSingles() {
    return true;
  }

  @Override
  public void multiplySingles(MatrixProducts products) {
    buffers.run(() -> gemm(products, true));
  }

  private void gemm(MatrixProducts products, boolean single) {
    Matrices left = products.left();
    Matrices right = products.right();
    Matrices result = products.result();
    Pointer a = pointer(left, single);
    Pointer b = pointer(right, single);
    Pointer c = pointer(result, single);
    int opA = left.transposed() ? CblasTrans : CblasNoTrans;
    int opB = right.transposed() ? CblasTrans : CblasNoTrans;
    int m = result.rows();
    int n = result.columns();
    int k = left.columns();
    int lda = left.leadingDimension();
    int ldb = right.leadingDimension();
    int ldc = result.leadingDimension();
    // The complex routines take untyped pointers, whose position JavaCPP counts in bytes.
    long unit = !products.complex() ? 1 : single ? Float.BYTES : Double.BYTES;
    for (int product = 0; product < products.count(); product++) {
      a.position(unit * left.start(product));
      b.position(unit * right.start(product));
      c.position(unit * result.start(product));
      if (products.complex() && single) {
        cblas_cgemm(CblasRowMajor, opA, opB, m, n, k, singleOne, a, lda, b, ldb, zero, c, ldc);
      } else if (products.complex()) {
        cblas_zgemm(CblasRowMajor, opA, opB, m, n, k, one, a, lda, b, ldb, zero, c, ldc);
      } else if (single) {
        cblas_sgemm(
            CblasRowMajor,
            opA,
            opB,
            m,
            n,
            k,
            1,
            (FloatPointer) a,
            lda,
            (FloatPointer) b,
            ldb,
            0,
            (FloatPointer) c,
            ldc);
      } else {
        cblas_dgemm(
            CblasRowMajor,
            opA,
            opB,
            m,
            n,
            k,
            1,
            (DoublePointer) a,
            lda,
            (DoublePointer) b,
            ldb,
            0,
            (DoublePointer) c,
            ldc);
      }
    }
  }

  private static Pointer pointer(Matrices matrices, boolean single) {
    return single ? new FloatPointer(matrices.singles()) : new DoublePointer(matrices.memory());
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
  public Optional<Tensor> positiveInverse(Tensor hermitian) {
    return buffers.get(() -> Lapack.positiveInverse(hermitian));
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
