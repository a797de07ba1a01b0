package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/**
 * Copies evenly spaced numbers between buffers of doubles or floats. Each loop sees one kind of
 * buffer on each side, which the JIT compiles to plain moves.
 */
final class Runs {
  /** A smaller float adds nothing beside 1, and its products would be subnormal, which is slow. */
  private static final double NEGLIGIBLE = 1e-15;

  private Runs() {}

  static void copyAdjacent(Buffer source, int read, Buffer target, int write, int count) {
    if (source instanceof DoubleBuffer from && target instanceof DoubleBuffer to) {
      to.put(write, from, read, count);
    } else if (source instanceof FloatBuffer from && target instanceof FloatBuffer to) {
      to.put(write, from, read, count);
    } else {
      copy(source, read, 1, target, write, 1, count);
    }
  }

  static void copy(
      Buffer source, int read, int readStep, Buffer target, int write, int writeStep, int count) {
    if (source instanceof FloatBuffer from) {
      fromSingles(from, read, readStep, target, write, writeStep, count);
    } else if (target instanceof FloatBuffer to) {
      DoubleBuffer from = (DoubleBuffer) source;
      for (int i = 0; i < count; i++) {
        double value = from.get(read + i * readStep);
        to.put(write + i * writeStep, Math.abs(value) < NEGLIGIBLE ? 0 : (float) value);
      }
    } else {
      doubles(
          (DoubleBuffer) source, read, readStep, (DoubleBuffer) target, write, writeStep, count);
    }
  }

  private static void fromSingles(
      FloatBuffer source,
      int read,
      int readStep,
      Buffer target,
      int write,
      int writeStep,
      int count) {
    if (target instanceof FloatBuffer to) {
      for (int i = 0; i < count; i++) {
        to.put(write + i * writeStep, source.get(read + i * readStep));
      }
    } else {
      for (int i = 0; i < count; i++) {
        ((DoubleBuffer) target).put(write + i * writeStep, source.get(read + i * readStep));
      }
    }
  }

  private static void doubles(
      DoubleBuffer source,
      int read,
      int readStep,
      DoubleBuffer target,
      int write,
      int writeStep,
      int count) {
    if (source.hasArray() && target.hasArray()) {
      double[] from = source.array();
      double[] to = target.array();
      for (int i = 0; i < count; i++) {
        to[write + i * writeStep] = from[read + i * readStep];
      }
    } else if (source.hasArray()) {
      double[] from = source.array();
      for (int i = 0; i < count; i++) {
        target.put(write + i * writeStep, from[read + i * readStep]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        target.put(write + i * writeStep, source.get(read + i * readStep));
      }
    }
  }
}
