package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/** Where a tensor's elements are. */
public interface Storage {
  /** The elements on the heap, which the caller must not change. */
  double[] values();

  /** An array that the garbage collector looks after: every tensor but those of a scratch. */
  final class Heap implements Storage {
    private final double[] values;

    public Heap(double[] values) {
      this.values = values;
    }

    @Override
    public double[] values() {
      return values;
    }
  }

  /** A block of the workspace, which products read in place until its scratch closes. */
  final class Resident implements Storage {
    private final int length;
    private volatile @Nullable Buffer block;

    public Resident(Buffer block, int length) {
      this.block = block;
      this.length = length;
    }

    public DoubleBuffer block() {
      return (DoubleBuffer) memory();
    }

    /** Of doubles, or of floats. */
    Buffer memory() {
      Buffer open = block;
      if (open == null) {
        throw new IllegalStateException("this tensor belonged to a scratch that has been closed");
      }
      return open;
    }

    public Buffer surrender() {
      Buffer open = memory();
      block = null;
      return open;
    }

    @Override
    public double[] values() {
      double[] values = new double[length];
      if (memory() instanceof FloatBuffer singles) {
        for (int i = 0; i < length; i++) {
          values[i] = singles.get(i);
        }
      } else {
        block().get(0, values);
      }
      return values;
    }
  }
}
