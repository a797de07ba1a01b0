package org.jpeps.runtime.internal.run;

import com.google.common.collect.ImmutableSet;
import java.util.Map;

/** Keeps the columns of plugins apart from the history's own. */
final class Columns {
  private static final ImmutableSet<String> OWN =
      ImmutableSet.of(
          "stage",
          "step",
          "tau",
          "time",
          "energyPerSite",
          "orderParameter",
          "environment",
          "work",
          "energyDrift",
          "accumulatedTruncation");

  private Columns() {}

  /** A value that is not finite leaves its cell empty. */
  static void put(Map<String, Double> columns, String name, double value) {
    if (Double.isFinite(value)) {
      columns.put(OWN.contains(name) ? "measure." + name : name, value);
    }
  }
}
