package org.jpeps.api.internal.dense;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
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
  private final TreeMap<Integer, Deque<DoubleBuffer>> free = new TreeMap<>();

  /** A block of at least this many doubles, with arbitrary content. */
  public DoubleBuffer acquire(int doubles) {
    int capacity = rounded(doubles);
    synchronized (this) {
      for (Deque<DoubleBuffer> blocks : free.subMap(capacity, true, 2 * capacity, true).values()) {
        if (!blocks.isEmpty()) {
          return blocks.pop();
        }
      }
      // Sizes grow while an environment fills up, and the blocks just outgrown are not used again.
      free.subMap(capacity / 2 + 1, capacity).clear();
    }
    return ByteBuffer.allocateDirect(capacity * Double.BYTES + ALIGNMENT)
        .alignedSlice(ALIGNMENT)
        .limit(capacity * Double.BYTES)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  public synchronized void release(DoubleBuffer block) {
    free.computeIfAbsent(block.capacity(), capacity -> new ArrayDeque<>()).push(block);
  }

  /** Rounds up by at most an eighth, so that nearly equal requests share their blocks. */
  private static int rounded(int doubles) {
    int unit = Math.max(SMALLEST, Integer.highestOneBit(doubles) / 8);
    return Math.min(Shapes.MAX_DOUBLES, (doubles + unit - 1) / unit * unit);
  }
}
