package org.jpeps.api;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The source of a run's randomness. Every use names its purpose and gets a stream of its own, so
 * results depend neither on the order in which threads run nor on where a run was resumed.
 *
 * @param value the configuration's {@code seed}
 */
public record Seed(long value) {
  /** A new generator, which yields the same numbers for the same seed and purpose. */
  public RandomGenerator stream(String purpose) {
    return new SplittableRandom(new SplittableRandom(value).nextLong() + purpose.hashCode());
  }
}
