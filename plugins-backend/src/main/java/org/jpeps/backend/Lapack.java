package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.openblas.global.openblas;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Lq;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;

/**
 * One LAPACK routine per method, with its {@code info} code and its output checked. LAPACK is
 * column-major, so it sees the transpose of a tensor's array; where the answer for the transpose
 * serves as well, nothing is reordered.
 */
final class Lapack {
  private static final int LAYOUT = LAPACK_COL_MAJOR;
  private static final byte THIN = 'S';
  private static final byte VECTORS = 'V';
  private static final byte NONE = 'N';
  private static final int PANEL = 16;
  private static final byte LEFT = 'L';
  private static final byte LOWER = 'L';

  enum Method {
    DIVIDE_AND_CONQUER,
    QR_ITERATION
  }

  private Lapack() {}

  static Svd svd(Tensor matrix, Method method) {
    boolean complex = matrix.isComplex();
    int m = matrix.dimension(1);
    int n = matrix.dimension(0);
    int k = Math.min(m, n);
    double[] a = matrix.toArray();
    double[] s = new double[k];
    double[] vh = new double[m * k * width(matrix)];
    double[] u = new double[k * n * width(matrix)];
    if (method == Method.DIVIDE_AND_CONQUER) {
      int info =
          complex
              ? openblas.LAPACKE_zgesdd(LAYOUT, THIN, m, n, a, m, s, vh, m, u, k)
              : openblas.LAPACKE_dgesdd(LAYOUT, THIN, m, n, a, m, s, vh, m, u, k);
      check("gesdd", matrix, info, s, u, vh);
    } else {
      double[] work = new double[k];
      int info =
          complex
              ? openblas.LAPACKE_zgesvd(LAYOUT, THIN, THIN, m, n, a, m, s, vh, m, u, k, work)
              : openblas.LAPACKE_dgesvd(LAYOUT, THIN, THIN, m, n, a, m, s, vh, m, u, k, work);
      check("gesvd", matrix, info, s, u, vh);
    }
    return new Svd(Tensor.of(complex, u, n, k), Spectrum.of(s), Tensor.of(complex, vh, k, m));
  }

  /** Whether {@link #wideLq} is the faster: geqrf works vector by vector below 128 of them. */
  private static boolean isWide(int rows, int columns) {
    return rows >= PANEL && columns >= 4 * rows;
  }

  /** By the recursive routine, which spends its time in matrix products. */
  private static Lq wideLq(Tensor matrix) {
    boolean complex = matrix.isComplex();
    int width = width(matrix);
    int m = matrix.dimension(1);
    int n = matrix.dimension(0);
    int panel = PANEL;
    double[] a = matrix.toArray();
    double[] t = new double[panel * n * width];
    double[] work = new double[panel * n * width];
    int info =
        complex
            ? openblas.LAPACKE_zgeqrt_work(LAYOUT, m, n, panel, a, m, t, panel, work)
            : openblas.LAPACKE_dgeqrt_work(LAYOUT, m, n, panel, a, m, t, panel, work);
    check("geqrt", matrix, info);

    double[] q = new double[a.length];
    for (int column = 0; column < n; column++) {
      q[column * (m + 1) * width] = 1;
    }
    info =
        complex
            ? openblas.LAPACKE_zgemqrt_work(
                LAYOUT, LEFT, NONE, m, n, n, panel, a, m, t, panel, q, m, work)
            : openblas.LAPACKE_dgemqrt_work(
                LAYOUT, LEFT, NONE, m, n, n, panel, a, m, t, panel, q, m, work);
    Tensor l = triangle(a, m, n, complex);
    check("gemqrt", matrix, info, l.toArray());
    return new Lq(l, Tensor.of(complex, q, n, m));
  }

  /** The R that a routine has left in its array, which reads as L. */
  private static Tensor triangle(double[] a, int m, int n, boolean complex) {
    int width = complex ? 2 : 1;
    int k = Math.min(m, n);
    double[] r = new double[k * n * width];
    for (int column = 0; column < n; column++) {
      System.arraycopy(
          a, column * m * width, r, column * k * width, Math.min(column + 1, k) * width);
    }
    return Tensor.of(complex, r, n, k);
  }

  static Lq lq(Tensor matrix) {
    if (isWide(matrix.dimension(0), matrix.dimension(1))) {
      return wideLq(matrix);
    }
    boolean complex = matrix.isComplex();
    int width = width(matrix);
    int m = matrix.dimension(1);
    int n = matrix.dimension(0);
    int k = Math.min(m, n);
    double[] a = matrix.toArray();
    double[] tau = new double[k * width];
    int info =
        complex
            ? openblas.LAPACKE_zgeqrf(LAYOUT, m, n, a, m, tau)
            : openblas.LAPACKE_dgeqrf(LAYOUT, m, n, a, m, tau);
    check("geqrf", matrix, info, tau);
    Tensor l = triangle(a, m, n, complex);
    info =
        complex
            ? openblas.LAPACKE_zungqr(LAYOUT, m, k, k, a, m, tau)
            : openblas.LAPACKE_dorgqr(LAYOUT, m, k, k, a, m, tau);
    check("orgqr", matrix, info, l.toArray());
    return new Lq(l, Tensor.of(complex, a, n, m).slice(0, 0, k));
  }

  static Eigh eigh(Tensor hermitian, Method method) {
    boolean complex = hermitian.isComplex();
    int n = hermitian.dimension(0);
    // Negated, so that LAPACK's ascending order puts the largest eigenvalue first.
    double[] a = hermitian.conj().times(-1).toArray();
    double[] values = new double[n];
    if (method == Method.DIVIDE_AND_CONQUER) {
      int info =
          complex
              ? openblas.LAPACKE_zheevd(LAYOUT, VECTORS, LOWER, n, a, n, values)
              : openblas.LAPACKE_dsyevd(LAYOUT, VECTORS, LOWER, n, a, n, values);
      check("syevd", hermitian, info, values, a);
    } else {
      int info =
          complex
              ? openblas.LAPACKE_zheev(LAYOUT, VECTORS, LOWER, n, a, n, values)
              : openblas.LAPACKE_dsyev(LAYOUT, VECTORS, LOWER, n, a, n, values);
      check("syev", hermitian, info, values, a);
    }
    return new Eigh(
        Spectrum.of(values).map(value -> -value), Tensor.of(complex, a, n, n).transpose());
  }

  static Spectrum eighValues(Tensor hermitian) {
    int n = hermitian.dimension(0);
    double[] negated = hermitian.times(-1).toArray();
    double[] values = new double[n];
    int info =
        hermitian.isComplex()
            ? openblas.LAPACKE_zheev(LAYOUT, NONE, LOWER, n, negated, n, values)
            : openblas.LAPACKE_dsyev(LAYOUT, NONE, LOWER, n, negated, n, values);
    check("syev", hermitian, info, values);
    return Spectrum.of(values).map(value -> -value);
  }

  static List<Complex> eigenvalues(Tensor matrix) {
    int n = matrix.dimension(0);
    double[] a = matrix.toComplex().toArray();
    double[] values = new double[2 * n];
    double[] unused = new double[2];
    int info = openblas.LAPACKE_zgeev(LAYOUT, NONE, NONE, n, a, n, values, unused, 1, unused, 1);
    check("geev", matrix, info, values);
    return IntStream.range(0, n)
        .mapToObj(i -> new Complex(values[2 * i], values[2 * i + 1]))
        .toList();
  }

  static Tensor solve(Tensor matrix, Tensor rightHandSides) {
    int n = matrix.dimension(0);
    int count = rightHandSides.dimension(1);
    double[] a = matrix.transpose().toArray();
    double[] b = rightHandSides.transpose().toArray();
    int[] pivots = new int[n];
    int info =
        matrix.isComplex()
            ? openblas.LAPACKE_zgesv(LAYOUT, n, count, a, n, pivots, b, n)
            : openblas.LAPACKE_dgesv(LAYOUT, n, count, a, n, pivots, b, n);
    if (info > 0) {
      throw new NumericalException("the linear system " + matrix + " is singular");
    }
    check("gesv", matrix, info, b);
    return Tensor.of(matrix.isComplex(), b, count, n).transpose();
  }

  private static int width(Tensor matrix) {
    return matrix.isComplex() ? 2 : 1;
  }

  /** The divide-and-conquer routines can report success and still return NaN. */
  static void check(String routine, Tensor matrix, int info, double[]... outputs) {
    if (info != 0) {
      throw new NumericalException(
          "LAPACK's " + routine + " failed on " + matrix + " with info = " + info);
    }
    for (double[] output : outputs) {
      for (double value : output) {
        if (!Double.isFinite(value)) {
          throw new NumericalException("LAPACK's " + routine + " gave NaN on " + matrix);
        }
      }
    }
  }
}
