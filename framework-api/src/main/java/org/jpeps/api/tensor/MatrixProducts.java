package org.jpeps.api.tensor;

import java.nio.DoubleBuffer;
import java.util.Arrays;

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
  /** The number of products. */
  public int count() {
    return result.starts.length;
  }

  long flops() {
    return (complex ? 8L : 2L) * count() * result.rows * result.columns * left.columns;
  }

  /** Some of the products. */
  MatrixProducts some(int from, int to) {
    return new MatrixProducts(
        complex, left.some(from, to), right.some(from, to), result.some(from, to));
  }

  /** Some of the columns of every product. */
  MatrixProducts panel(int from, int to) {
    return new MatrixProducts(
        complex, left, right.panel(from, to, complex), result.panel(from, to, complex));
  }

  /** Matrices of one shape at different places in a direct buffer, addressed as BLAS does. */
  public static final class Matrices {
    private final DoubleBuffer memory;
    private final int rows;
    private final int columns;
    private final boolean transposed;
    private final int leadingDimension;
    private final int[] starts;

    Matrices(
        DoubleBuffer memory,
        int rows,
        int columns,
        boolean transposed,
        int leadingDimension,
        int[] starts) {
      this.memory = memory;
      this.rows = rows;
      this.columns = columns;
      this.transposed = transposed;
      this.leadingDimension = leadingDimension;
      this.starts = starts;
    }

    private Matrices some(int from, int to) {
      return new Matrices(
          memory,
          rows,
          columns,
          transposed,
          leadingDimension,
          Arrays.copyOfRange(starts, from, to));
    }

    private Matrices panel(int from, int to, boolean complex) {
      int shift = from * (transposed ? leadingDimension : 1) * (complex ? 2 : 1);
      return new Matrices(
          memory,
          rows,
          to - from,
          transposed,
          leadingDimension,
          Arrays.stream(starts).map(start -> start + shift).toArray());
    }

    /** The direct buffer. Other threads share it, so its position and limit must not change. */
    public DoubleBuffer memory() {
      return memory;
    }

    /** The number of rows of each matrix as it enters the product. */
    public int rows() {
      return rows;
    }

    /** The number of columns of each matrix as it enters the product. */
    public int columns() {
      return columns;
    }

    /** Whether a column, rather than a row, is consecutive in memory. */
    public boolean transposed() {
      return transposed;
    }

    /** The elements from the start of one row to the next, or one column if transposed. */
    public int leadingDimension() {
      return leadingDimension;
    }

    /** Where the matrix of one product starts, counted in doubles. */
    public int start(int product) {
      return starts[product];
    }
  }
}
