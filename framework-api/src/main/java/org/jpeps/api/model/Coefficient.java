package org.jpeps.api.model;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.UnitCell;

/**
 * A real factor of a term, which may change from tensor to tensor and in time. In space it must
 * repeat within 64 tensors, and the default cell then holds its period.
 */
public final class Coefficient {
  /** The same everywhere and always. */
  public static final Coefficient ONE = new Coefficient((x, y, time) -> 1, false, false);

  private final Profile profile;
  private final boolean positional;
  private final boolean timed;
  private final Supplier<Optional<Period>> period;

  /** A function of position and time. */
  @FunctionalInterface
  public interface Profile {
    /** The value for a term whose first site is in the tensor at (x, y). */
    double at(int x, int y, double time);
  }

  Coefficient(Profile profile, boolean positional, boolean timed) {
    this.profile = profile;
    this.positional = positional;
    this.timed = timed;
    this.period =
        Suppliers.memoize(
            () -> positional ? Period.of(profile, timed) : Optional.of(Period.UNIFORM));
  }

  /** One that depends on both. */
  public static Coefficient of(Profile profile) {
    return new Coefficient(profile, true, true);
  }

  /** A function of x and y alone. */
  public static Coefficient ofPosition(ToDoubleBiFunction<Integer, Integer> function) {
    return new Coefficient((x, y, time) -> function.applyAsDouble(x, y), true, false);
  }

  /** A function of real time alone. */
  public static Coefficient ofTime(DoubleUnaryOperator function) {
    return new Coefficient((x, y, time) -> function.applyAsDouble(time), false, true);
  }

  /** The value for a term whose first site is in the tensor at (x, y). */
  public double at(int x, int y, double time) {
    return profile.at(x, y, time);
  }

  boolean isPositional() {
    return positional;
  }

  /** Whether it depends on time. */
  public boolean isTimed() {
    return timed;
  }

  /**
   * The smallest cell that holds another, and this coefficient's period.
   *
   * @throws BadInputException for the key, if there is none
   */
  public UnitCell holding(UnitCell cell, String key) {
    if (!positional) {
      return cell;
    }
    Period own = Period.of(cell);
    Period both =
        own.with(period(key))
            .orElseThrow(
                () ->
                    new BadInputException(
                        key, "with the period of this coefficient the unit cell is too large"));
    return both.equals(own) ? cell : both.cell();
  }

  /** The period, or a refusal that blames a key. */
  Period period(String key) {
    return period
        .get()
        .orElseThrow(
            () ->
                new BadInputException(
                    key,
                    "this coefficient does not repeat within %d tensors along x and y, so no unit cell holds it. A wave needs a rational multiple of pi, as in cos(2 * pi * x / 3)"
                        .formatted(Period.LONGEST)));
  }
}
