package org.jpeps.api.tensor;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.jpeps.api.internal.dense.Batch;

/**
 * A batch of matrix products of one shape: {@code result[i] = left[i] · right[i]}. The results are
 * overwritten, never read, and overlap neither each other nor the factors.
 *
 * @param complex whether all elements are pairs of a real and an imaginary part
 * @param left the first factors
 * @param right the second factors
 * @param result where the products go; never transposed
 */
public record MatrixProducts(boolean complex, Matrices left, Matrices right, Matrices result) {
  MatrixProducts(Batch batch) {
    this(
        batch.complex(),
        new Matrices(batch.left()),
        new Matrices(batch.right()),
        new Matrices(batch.result()));
  }

  /** The number of products. */
  public int count() {
    return result.side.starts().length;
  }

  /** Matrices of one shape at different places in a direct buffer, addressed as BLAS does. */
  public static final class Matrices {
    private final Batch.Side side;

    private Matrices(Batch.Side side) {
      this.side = side;
    }

    /** The direct buffer. Other threads share it, so its position and limit must not change. */
    public DoubleBuffer memory() {
      return (DoubleBuffer) side.memory();
    }

    /** The same in {@link Backend#multiplySingles}, where starts are counted in floats. */
    public FloatBuffer singles() {
      return (FloatBuffer) side.memory();
    }

    /** The number of rows of each matrix as it enters the product. */
    public int rows() {
      return side.rows();
    }

    /** The number of columns of each matrix as it enters the product. */
    public int columns() {
      return side.columns();
    }

    /** Whether a column, rather than a row, is consecutive in memory. */
    public boolean transposed() {
      return side.transposed();
    }

    /** The elements from the start of one row to the next, or one column if transposed. */
    public int leadingDimension() {
      return side.leading();
    }

    /** Where the matrix of one product starts, counted in doubles. */
    public int start(int product) {
      return side.starts()[product];
    }
  }
}
