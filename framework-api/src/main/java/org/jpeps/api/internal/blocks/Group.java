package org.jpeps.api.internal.blocks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Shorts;
import java.util.List;
import java.util.function.IntUnaryOperator;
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
    return packed(values::get);
  }

  public List<Integer> values(long charge) {
    return IntStream.range(0, moduli.size()).mapToObj(factor -> value(charge, factor)).toList();
  }

  public long plus(long first, long second) {
    return packed(factor -> value(first, factor) + value(second, factor));
  }

  public long minus(long first, long second) {
    return packed(factor -> value(first, factor) - value(second, factor));
  }

  private long packed(IntUnaryOperator values) {
    long charge = 0;
    for (int factor = 0; factor < moduli.size(); factor++) {
      int value = values.applyAsInt(factor);
      int modulus = Math.abs(moduli.get(factor));
      charge |=
          Short.toUnsignedLong(
                  Shorts.checkedCast(modulus == 0 ? value : Math.floorMod(value, modulus)))
              << (BITS * factor);
    }
    return charge;
  }

  private static int value(long charge, int factor) {
    return (short) (charge >> (BITS * factor));
  }
}
