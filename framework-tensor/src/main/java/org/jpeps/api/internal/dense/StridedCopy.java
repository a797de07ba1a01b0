package org.jpeps.api.internal.dense;

import java.nio.Buffer;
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

  /** Between doubles or floats. */
  void gather(Buffer source, int start, Buffer target) {
    copyFrom(0, source, start, target, 0);
  }

  private void copyFrom(int axis, Buffer source, int from, Buffer target, int to) {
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
  private void copyPlane(Buffer source, int from, Buffer target, int to) {
    int rows = across < 0 ? 1 : lengths[across];
    int sourceRow = across < 0 ? 0 : sourceStrides[across] * width;
    int targetRow = across < 0 ? 0 : targetStrides[across] * width;
    int columns = lengths[lengths.length - 1];
    int step = sourceStrides[lengths.length - 1] * width;
    if (step == width && columns * width >= TILE) {
      for (int row = 0; row < rows; row++) {
        int read = from * width + row * sourceRow;
        Runs.copyAdjacent(source, read, target, to * width + row * targetRow, columns * width);
      }
      return;
    }
    for (int first = 0; first < columns; first += TILE) {
      int count = Math.min(TILE, columns - first);
      for (int row = 0; row < rows; row++) {
        int read = from * width + row * sourceRow + first * step;
        for (int part = 0; part < width; part++) {
          Runs.copy(
              source,
              read + part,
              step,
              target,
              (to + first) * width + row * targetRow + part,
              width,
              count);
        }
      }
    }
  }
}
