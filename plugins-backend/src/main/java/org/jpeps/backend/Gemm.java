package org.jpeps.backend;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_cgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_zgemm;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.jpeps.api.tensor.MatrixProducts;
import org.jpeps.api.tensor.MatrixProducts.Matrices;

/** Matrix products by OpenBLAS, straight on the workspace's memory. */
final class Gemm {
  /** Up to so many multiplications, OpenBLAS does not first copy real factors into panels. */
  private static final int UNPACKED = 1_000_000;

  /** A result this narrow does not repay that copy, and is made in strips that avoid it. */
  private static final int NARROW = 16;

  private static final int STRIP_UNIT = 16;

  private final DoublePointer one = new DoublePointer(1.0, 0.0);
  private final DoublePointer zero = new DoublePointer(0.0, 0.0);
  private final FloatPointer singleOne = new FloatPointer(1f, 0f);

  void multiply(MatrixProducts products, boolean single) {
    Matrices left = products.left();
    Matrices right = products.right();
    Matrices result = products.result();
    Pointer a = pointer(left, single);
    Pointer b = pointer(right, single);
    Pointer c = pointer(result, single);
    int opA = left.transposed() ? CblasTrans : CblasNoTrans;
    int opB = right.transposed() ? CblasTrans : CblasNoTrans;
    int rows = result.rows();
    int columns = result.columns();
    int k = left.columns();
    int lda = left.leadingDimension();
    int ldb = right.leadingDimension();
    int ldc = result.leadingDimension();
    int height = products.complex() || rows < columns ? rows : strip(rows, columns, k);
    int width = products.complex() || rows >= columns ? columns : strip(columns, rows, k);
    int down = (rows + height - 1) / height;
    int across = (columns + width - 1) / width;
    // The complex routines take untyped pointers, whose position JavaCPP counts in bytes.
    long unit = !products.complex() ? 1 : single ? Float.BYTES : Double.BYTES;
    for (int product = 0; product < products.count(); product++) {
      for (int strip = 0; strip < down * across; strip++) {
        int row = strip / across * height;
        int column = strip % across * width;
        int m = Math.min(height, rows - row);
        int n = Math.min(width, columns - column);
        a.position(unit * left.start(product) + (long) row * (left.transposed() ? 1 : lda));
        b.position(unit * right.start(product) + (long) column * (right.transposed() ? ldb : 1));
        c.position(unit * result.start(product) + (long) row * ldc + column);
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
  }

  /** How much of a result's longer side to make at a time. */
  private static int strip(int longer, int shorter, int inner) {
    long most = UNPACKED / ((long) shorter * inner) / STRIP_UNIT * STRIP_UNIT;
    return shorter > NARROW || most == 0 ? longer : (int) Math.min(longer, most);
  }

  private static Pointer pointer(Matrices matrices, boolean single) {
    return single ? new FloatPointer(matrices.singles()) : new DoublePointer(matrices.memory());
  }
}
