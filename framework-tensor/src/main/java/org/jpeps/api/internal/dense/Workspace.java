package org.jpeps.api.internal.dense;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeMap;

/**
 * Off-heap blocks for the operands of matrix products. Blocks are reused, so a long run allocates
 * nothing, and aligned, so a result never depends on which block it was computed in.
 */
public final class Workspace {
  private static final int ALIGNMENT = 64;
  private static final int SMALLEST = 512;

  /** The free blocks of each capacity, the one most likely still in cache first. */
  private final TreeMap<Integer, Deque<Buffer>> doubles = new TreeMap<>();

  private final TreeMap<Integer, Deque<Buffer>> singles = new TreeMap<>();

  /** A block of at least this many doubles, with arbitrary content. */
  public DoubleBuffer acquire(int numbers) {
    return (DoubleBuffer) acquire(numbers, false);
  }

  Buffer acquire(int numbers, boolean single) {
    int capacity = rounded(numbers);
    TreeMap<Integer, Deque<Buffer>> free = single ? singles : doubles;
    synchronized (this) {
      for (Deque<Buffer> blocks : free.subMap(capacity, true, 2 * capacity, true).values()) {
        if (!blocks.isEmpty()) {
          return blocks.pop();
        }
      }
      // Sizes grow while an environment fills up, and the blocks just outgrown are not used again.
      free.subMap(capacity / 2 + 1, capacity).clear();
    }
    int length = capacity * (single ? Float.BYTES : Double.BYTES);
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(length + ALIGNMENT)
            .alignedSlice(ALIGNMENT)
            .limit(length)
            .order(ByteOrder.nativeOrder());
    return single ? bytes.asFloatBuffer() : bytes.asDoubleBuffer();
  }

  public synchronized void release(Buffer block) {
    (block instanceof FloatBuffer ? singles : doubles)
        .computeIfAbsent(block.capacity(), capacity -> new ArrayDeque<>())
        .push(block);
  }

  /** Rounds up by at most an eighth, so that nearly equal requests share their blocks. */
  private static int rounded(int numbers) {
    int unit = Math.max(SMALLEST, Integer.highestOneBit(numbers) / 8);
    return Math.min(Shapes.MAX_DOUBLES, (numbers + unit - 1) / unit * unit);
  }
}
