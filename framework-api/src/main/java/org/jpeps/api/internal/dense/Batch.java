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

    private Side panel(int from, int to, boolean complex) {
      int shift = from * (transposed ? leading : 1) * (complex ? 2 : 1);
      return new Side(
          memory,
          rows,
          to - from,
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

  /** Some of the columns of every product. */
  Batch panel(int from, int to) {
    return new Batch(
        complex, left, right.panel(from, to, complex), result.panel(from, to, complex));
  }
}
