package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.util.Arrays;

/** Matrix products of one shape: {@code result[i] = left[i] · right[i]}. */
public record Batch(boolean complex, Side left, Side right, Side result) {
  /** Matrices at different places in a direct buffer, addressed as BLAS does. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Side(
      Buffer memory, int rows, int columns, boolean transposed, int leading, int[] starts) {
    private Side some(int from, int to) {
      return new Side(
          memory, rows, columns, transposed, leading, Arrays.copyOfRange(starts, from, to));
    }

    private Side columns(int from, int to, boolean complex) {
      return part(from * (transposed ? leading : 1), rows, to - from, complex);
    }

    private Side rows(int from, int to, boolean complex) {
      return part(from * (transposed ? 1 : leading), to - from, columns, complex);
    }

    private Side part(int offset, int height, int width, boolean complex) {
      int shift = offset * (complex ? 2 : 1);
      return new Side(
          memory,
          height,
          width,
          transposed,
          leading,
          Arrays.stream(starts).map(start -> start + shift).toArray());
    }
  }

  public boolean isSingle() {
    return result.memory instanceof FloatBuffer;
  }

  int count() {
    return result.starts.length;
  }

  long flops() {
    return (complex ? 8L : 2L) * count() * result.rows * result.columns * left.columns;
  }

  /** Some of the products. */
  Batch some(int from, int to) {
    return new Batch(complex, left.some(from, to), right.some(from, to), result.some(from, to));
  }

  /** The elements that it reads and writes. */
  long traffic() {
    return (long) count()
        * (left.columns * ((long) result.rows + result.columns)
            + (long) result.rows * result.columns);
  }

  /** The longer side of each result. */
  int length() {
    return Math.max(result.rows, result.columns);
  }

  /** A stretch of that side, in every product. */
  Batch panel(int from, int to) {
    return result.rows > result.columns
        ? new Batch(complex, left.rows(from, to, complex), right, result.rows(from, to, complex))
        : new Batch(
            complex, left, right.columns(from, to, complex), result.columns(from, to, complex));
  }
}
