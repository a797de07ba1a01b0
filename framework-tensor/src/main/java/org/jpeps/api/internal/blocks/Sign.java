package org.jpeps.api.internal.blocks;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * A sign that depends on the fermions of some values. Each value has a count of the fermionic lines
 * that point in and of those that point out, packed so that fusing adds them.
 */
public enum Sign {
  /** For each line. */
  TWIST((in, out) -> in + out),
  /** For each line that points in. */
  IN((in, out) -> in),
  /** For each that points out. */
  OUT((in, out) -> out),
  /** Of reversing the order of the lines. */
  REVERSAL((in, out) -> (in + out) * (in + out - 1) / 2),
  /** Of summing the lines against their duals, which follow in the same order. */
  SUMMED((in, out) -> (in + out) * (in + out - 1) / 2 + out),
  /** Likewise, where the duals come first. */
  SUMMED_SECOND((in, out) -> (in + out) * (in + out - 1) / 2 + in);

  private static final int BITS = 12;

  /** A bit for each pair of counts modulo 4. */
  private final int negative;

  Sign(IntBinaryOperator exponent) {
    this.negative =
        IntStream.range(0, 16)
            .map(pair -> exponent.applyAsInt(pair % 4, pair / 4) % 2 << pair)
            .sum();
  }

  public static int lines(int in, int out) {
    return in + (out << BITS);
  }

  public static int in(int lines) {
    return lines & ((1 << BITS) - 1);
  }

  public static int out(int lines) {
    return lines >> BITS;
  }

  static int reversed(int lines) {
    return lines(out(lines), in(lines));
  }

  static int parity(int lines) {
    return (lines + out(lines)) & 1;
  }

  /** ±1 for each stored entry, from the axes in a range. */
  int[] of(Arrangement arrangement, int from, int to) {
    int[][] tables = new int[arrangement.axes.size()][];
    Arrays.setAll(
        tables,
        axis ->
            from <= axis && axis < to
                ? arrangement.axes.get(axis).lines()
                : new int[arrangement.axes.get(axis).dimension()]);
    int[] signs = arrangement.sums(tables);
    for (int i = 0; i < signs.length; i++) {
      signs[i] = 1 - 2 * ((negative >> ((signs[i] & 3) | ((out(signs[i]) & 3) << 2))) & 1);
    }
    return signs;
  }
}
