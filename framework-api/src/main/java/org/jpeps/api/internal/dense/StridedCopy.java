package org.jpeps.api.internal.dense;

import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Copies a strided view of an array to consecutive memory, which covers permuting and slicing.
 * Indices that are neighbours on both sides are merged, so the inner loops run as long as they can.
 */
final class StridedCopy {
  /** Rows of a transpose are read this many at a time, to use whole cache lines. */
  private static final int TILE = 16;

  private final int[] lengths;
  private final int[] sourceStrides;
  private final int[] targetStrides;
  private final int width;

  /** The index along which the source is densest, apart from the last; −1 if there is none. */
  private final int across;

  private StridedCopy(int[] lengths, int[] sourceStrides, int width) {
    this.lengths = lengths;
    this.sourceStrides = sourceStrides;
    this.targetStrides = Shapes.strides(lengths);
    this.width = width;
    int densest = -1;
    for (int axis = 0; axis < lengths.length - 1; axis++) {
      densest = densest < 0 || sourceStrides[axis] < sourceStrides[densest] ? axis : densest;
    }
    this.across = densest;
  }

  /** The copy of the view with these dimensions and strides, counted in elements. */
  static StridedCopy of(int[] dimensions, int[] strides, boolean complex) {
    int[] lengths = new int[dimensions.length + 1];
    int[] steps = new int[dimensions.length + 1];
    int rank = 0;
    for (int axis = 0; axis < dimensions.length; axis++) {
      if (dimensions[axis] == 1) {
        continue;
      }
      boolean merges = rank > 0 && steps[rank - 1] == strides[axis] * dimensions[axis];
      rank += merges ? 0 : 1;
      lengths[rank - 1] = dimensions[axis] * (merges ? lengths[rank - 1] : 1);
      steps[rank - 1] = strides[axis];
    }
    if (rank == 0) {
      lengths[0] = 1;
      steps[0] = 1;
      rank = 1;
    }
    return new StridedCopy(
        Arrays.copyOf(lengths, rank), Arrays.copyOf(steps, rank), complex ? 2 : 1);
  }

  void gather(double[] source, int start, double[] target) {
    gather(DoubleBuffer.wrap(source), start, DoubleBuffer.wrap(target));
  }

  void gather(DoubleBuffer source, int start, DoubleBuffer target) {
    copyFrom(0, source, start, target, 0);
  }

  private void copyFrom(int axis, DoubleBuffer source, int from, DoubleBuffer target, int to) {
    if (axis == lengths.length - 1) {
      copyPlane(source, from, target, to);
    } else if (axis == across) {
      copyFrom(axis + 1, source, from, target, to);
    } else {
      for (int i = 0; i < lengths[axis]; i++) {
        int next = from + i * sourceStrides[axis];
        copyFrom(axis + 1, source, next, target, to + i * targetStrides[axis]);
      }
    }
  }

  /** Copies the matrix of the last index, dense in the target, and the source's densest. */
  private void copyPlane(DoubleBuffer source, int from, DoubleBuffer target, int to) {
    int rows = across < 0 ? 1 : lengths[across];
    int sourceRow = across < 0 ? 0 : sourceStrides[across] * width;
    int targetRow = across < 0 ? 0 : targetStrides[across] * width;
    int columns = lengths[lengths.length - 1];
    int step = sourceStrides[lengths.length - 1] * width;
    if (step == width && columns * width >= TILE) {
      for (int row = 0; row < rows; row++) {
        int read = from * width + row * sourceRow;
        target.put(to * width + row * targetRow, source, read, columns * width);
      }
      return;
    }
    for (int first = 0; first < columns; first += TILE) {
      int count = Math.min(TILE, columns - first);
      for (int row = 0; row < rows; row++) {
        int read = from * width + row * sourceRow + first * step;
        copyRun(source, read, step, target, (to + first) * width + row * targetRow, count);
      }
    }
  }

  private void copyRun(
      DoubleBuffer source, int read, int step, DoubleBuffer target, int write, int count) {
    if (width == 1 && source.hasArray() && target.hasArray()) {
      double[] from = source.array();
      double[] to = target.array();
      for (int i = 0; i < count; i++) {
        to[write + i] = from[read + i * step];
      }
    } else if (width == 1 && source.hasArray()) {
      // Each call below then sees one kind of buffer, which the JIT compiles to plain moves.
      double[] from = source.array();
      for (int i = 0; i < count; i++) {
        target.put(write + i, from[read + i * step]);
      }
    } else if (width == 1) {
      for (int i = 0; i < count; i++) {
        target.put(write + i, source.get(read + i * step));
      }
    } else {
      for (int i = 0; i < count; i++) {
        target.put(write + 2 * i, source.get(read + i * step));
        target.put(write + 2 * i + 1, source.get(read + i * step + 1));
      }
    }
  }
}
