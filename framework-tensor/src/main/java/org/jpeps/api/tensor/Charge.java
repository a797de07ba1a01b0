package org.jpeps.api.tensor;

import java.util.List;
import org.jpeps.api.internal.blocks.Group;
import org.jspecify.annotations.Nullable;

/** The values of some conserved quantities, each a whole number or one modulo n. */
public final class Charge {
  /** Zero, under any symmetry or none. */
  public static final Charge NONE = new Charge(Group.TRIVIAL, 0);

  /** As the first of the moduli: the parity of fermions, which gives tensors their signs. */
  public static final int FERMION_PARITY = Group.PARITY;

  final Group group;
  final long code;

  Charge(Group group, long code) {
    this.group = group;
    this.code = code;
  }

  /**
   * A charge of up to four quantities.
   *
   * @param moduli n for one that is conserved modulo n, and 0 for one of U(1)
   */
  public static Charge of(List<Integer> moduli, List<Integer> values) {
    Group group = new Group(moduli);
    return new Charge(group, group.charge(values));
  }

  /** One for each quantity. */
  public List<Integer> values() {
    return group.values(code);
  }

  /** Whether it holds an odd number of fermions. */
  public boolean isOdd() {
    return group.even(code) != code;
  }

  /** The same without its parity. A tensor as a whole is even, and only a leg can be odd. */
  public Charge even() {
    return new Charge(group, group.even(code));
  }

  /** The sum. */
  public Charge plus(Charge other) {
    Group both = group.with(other.group);
    return new Charge(both, both.plus(code, other.code));
  }

  /** The difference. */
  public Charge minus(Charge other) {
    Group both = group.with(other.group);
    return new Charge(both, both.minus(code, other.code));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Charge charge && code == charge.code;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(code);
  }

  @Override
  public String toString() {
    return values().toString();
  }
}
