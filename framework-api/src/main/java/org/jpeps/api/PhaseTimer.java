package org.jpeps.api;

import com.google.common.collect.ImmutableMap;
import com.google.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Adds up the wall time that a run spends in each phase, such as "moves" or "fit". */
@Singleton
public final class PhaseTimer {
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  /** Creates a timer with no time on it. */
  public PhaseTimer() {}

  /**
   * Does the work and adds its duration to the phase. Phases should neither nest nor run in
   * parallel, so that their sum stays below the wall time.
   */
  public <T> T time(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    add(phase, (System.nanoTime() - start) * 1e-9);
    return result;
  }

  /** Adds time that was measured elsewhere. */
  public synchronized void add(String phase, double duration) {
    seconds.merge(phase, duration, Double::sum);
  }

  /** The seconds spent so far in each phase, in order of first use. */
  public synchronized Map<String, Double> seconds() {
    return ImmutableMap.copyOf(seconds);
  }
}
