package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The signs of a permutation of graded axes: −1 for each pair of odd values that change places. A
 * row and a column each get a key, and the sign is the parity of the bits that they share.
 */
final class Exchanges {
  private static final int OWN_OF_ROW = 1 << 30;
  private static final int OWN_OF_COLUMN = 1 << 29;

  /** For each axis of the target, a bit for each later one that came before it. */
  private final int[] passed;

  private final int[][] parities;

  Exchanges(List<Axis> target, int[] order) {
    checkArgument(order.length < 29, "a fermionic tensor may have up to 28 indices");
    this.passed = new int[order.length];
    this.parities = new int[order.length][];
    for (int axis = 0; axis < order.length; axis++) {
      for (int later = axis + 1; later < order.length; later++) {
        passed[axis] |= order[later] < order[axis] ? 1 << later : 0;
      }
      int[] lines = target.get(axis).lines();
      parities[axis] = new int[lines.length];
      for (int value = 0; value < lines.length; value++) {
        parities[axis][value] = Sign.parity(lines[value]) << axis;
      }
    }
  }

  static int sign(int rowKey, int columnKey) {
    return 1 - 2 * (Integer.bitCount(rowKey & columnKey) & 1);
  }

  /** For each value of the first few axes, fused. */
  int[] rowKeys(int split) {
    return keys(0, split, odd -> crossed(odd) | within(odd) * OWN_OF_ROW | OWN_OF_COLUMN);
  }

  /** Likewise of some that follow them. */
  int[] columnKeys(int split, int end) {
    return keys(split, end, odd -> odd | within(odd) * OWN_OF_COLUMN | OWN_OF_ROW);
  }

  private int[] keys(int from, int to, IntUnaryOperator key) {
    int[] byOddAxes = new int[1 << (to - from)];
    Arrays.setAll(byOddAxes, odd -> key.applyAsInt(odd << from));
    int[] keys = Arrangement.denseSums(parities, from, to);
    for (int i = 0; i < keys.length; i++) {
      keys[i] = byOddAxes[keys[i] >> from];
    }
    return keys;
  }

  /** The axes that an odd number of these have passed. */
  private int crossed(int odd) {
    int crossed = 0;
    for (int rest = odd; rest != 0; rest &= rest - 1) {
      crossed ^= passed[Integer.numberOfTrailingZeros(rest)];
    }
    return crossed;
  }

  private int within(int odd) {
    int count = 0;
    for (int rest = odd; rest != 0; rest &= rest - 1) {
      count += Integer.bitCount(passed[Integer.numberOfTrailingZeros(rest)] & odd);
    }
    return count & 1;
  }
}
