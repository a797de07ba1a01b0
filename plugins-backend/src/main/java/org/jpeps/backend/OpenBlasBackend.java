package org.jpeps.backend;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.MatrixProducts;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;

/** Products by BLAS, straight on the workspace's memory, and decompositions by LAPACK. */
final class OpenBlasBackend implements Backend {
  private final CallerLimit buffers;
  private final Gemm gemm;

  /** Loads OpenBLAS, and lets at most this many threads call it at once. */
  OpenBlasBackend(int callers) {
    Loader.load(openblas.class);
    // The run's own tasks use the cores better, and OpenBLAS's threads would fight them.
    org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads(1);
    buffers = new CallerLimit(callers);
    gemm = new Gemm();
  }

  @Override
  public String name() {
    return "OpenBLAS";
  }

  @Override
  public void multiply(MatrixProducts products) {
    buffers.run(() -> gemm.multiply(products, false));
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
    buffers.run(() -> gemm.multiply(products, true));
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
    Lq lq = lq(matrix.transpose());
    return new Qr(lq.q().transpose(), lq.l().transpose());
  }

  @Override
  public Lq lq(Tensor matrix) {
    return inTurn(List.of(() -> Lapack.lq(matrix), () -> Backend.pureJava().lq(matrix)));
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
  public Optional<UnaryOperator<Tensor>> positiveSolver(Tensor hermitian) {
    return buffers
        .get(() -> Cholesky.of(hermitian))
        .map(factor -> column -> buffers.get(() -> factor.solve(column)));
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
