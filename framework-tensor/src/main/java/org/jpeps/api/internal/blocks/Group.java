package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Shorts;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A product of U(1) and cyclic groups. A charge is a long, with sixteen bits for each factor.
 *
 * @param moduli the order of each factor, or 0 for U(1); the first may be {@link #PARITY}
 */
public record Group(List<Integer> moduli) {
  public static final Group TRIVIAL = new Group(List.of());
  public static final int MOST_FACTORS = 4;

  /** Stands for Z2, where that is the parity of fermions. */
  public static final int PARITY = -2;

  private static final int BITS = 16;

  public Group {
    moduli = List.copyOf(moduli);
    checkArgument(
        moduli.size() <= MOST_FACTORS, "there may be up to %s conserved quantities", MOST_FACTORS);
    checkArgument(
        moduli.stream()
            .skip(moduli.indexOf(PARITY) == 0 ? 1 : 0)
            .allMatch(modulus -> 0 <= modulus && modulus <= Short.MAX_VALUE),
        "%s are no moduli",
        moduli);
  }

  public boolean isTrivial() {
    return moduli.isEmpty();
  }

  public boolean isGraded() {
    return !isTrivial() && moduli.get(0) == PARITY;
  }

  /** A charge without its parity, which is all that a tensor as a whole can have. */
  public long even(long charge) {
    return isGraded() ? charge & ~1L : charge;
  }

  /** The group of two things that meet, of which one may have no charges. */
  public Group with(Group other) {
    checkArgument(
        isTrivial() || other.isTrivial() || equals(other),
        "charges of %s and of %s cannot meet",
        this,
        other);
    return isTrivial() ? other : this;
  }

  public long charge(List<Integer> values) {
    checkArgument(
        values.size() == moduli.size(), "the charge %s needs %s numbers", values, moduli.size());
    long charge = 0;
    for (int factor = 0; factor < moduli.size(); factor++) {
      charge |= packed(values.get(factor), factor);
    }
    return charge;
  }

  public List<Integer> values(long charge) {
    return IntStream.range(0, moduli.size()).mapToObj(factor -> value(charge, factor)).toList();
  }

  public long plus(long first, long second) {
    return sum(first, 1, second);
  }

  public long minus(long first, long second) {
    return sum(first, -1, second);
  }

  private long sum(long first, int sign, long second) {
    long charge = 0;
    for (int factor = 0; factor < moduli.size(); factor++) {
      charge |= packed(value(first, factor) + sign * value(second, factor), factor);
    }
    return charge;
  }

  private long packed(int value, int factor) {
    int modulus = Math.abs(moduli.get(factor));
    int reduced = modulus == 0 ? value : modulus == 2 ? value & 1 : Math.floorMod(value, modulus);
    return Short.toUnsignedLong(Shorts.checkedCast(reduced)) << (BITS * factor);
  }

  private static int value(long charge, int factor) {
    return (short) (charge >> (BITS * factor));
  }
}
