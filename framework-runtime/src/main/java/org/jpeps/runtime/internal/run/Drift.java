package org.jpeps.runtime.internal.run;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jpeps.launcher.HistoryRow;

/**
 * How fast an evolution is still moving. The energy alone would not do: imaginary time is not
 * variational, so the energy can pass through a minimum while the order is still changing.
 *
 * @param unit the energy in which energies, and the inverse of times, are counted
 */
record Drift(double unit) {
  private static final int WINDOW = 20;
  private static final double ORDER_WEIGHT = 0.1;

  /** A spread of this share of a value is rounding, which no number of short steps would remove. */
  private static final double ROUNDING = 1e-13;

  /**
   * The spread per unit time over the twenty steps up to a row; empty if this τ has fewer. Forward
   * and backward steps end slightly apart, so only every other step counts.
   */
  OptionalDouble at(List<HistoryRow> rowsOfTau, int last) {
    DoubleSummaryStatistics energy = new DoubleSummaryStatistics();
    DoubleSummaryStatistics order = new DoubleSummaryStatistics();
    for (int i = last; i >= 0; i--) {
      HistoryRow row = rowsOfTau.get(i);
      int steps = rowsOfTau.get(last).step() - row.step();
      if (steps % 2 != 0) {
        continue;
      }
      energy.accept(row.energyPerSite());
      order.accept(ORDER_WEIGHT * row.orderParameter());
      if (steps >= WINDOW) {
        double spread = Math.max(spread(energy) / unit, spread(order));
        return OptionalDouble.of(spread / (steps * row.tau() * unit));
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The steps until the drift reaches the tolerance, if it goes on falling as it has; empty if it
   * is not falling, or too slowly to arrive within the steps that are allowed.
   */
  OptionalInt stepsLeft(List<HistoryRow> rowsOfTau, double tolerance, int most) {
    if (rowsOfTau.isEmpty()) {
      return OptionalInt.empty();
    }
    int last = rowsOfTau.size() - 1;
    double now = at(rowsOfTau, last).orElse(0);
    double earlier = at(rowsOfTau, last / 2).orElse(0);
    if (!(now > 0 && now < earlier)) {
      return OptionalInt.empty();
    }
    double rate =
        Math.log(earlier / now) / (rowsOfTau.get(last).step() - rowsOfTau.get(last / 2).step());
    double needed = Math.max(1, Math.ceil(Math.log(now / tolerance) / rate));
    return needed <= most ? OptionalInt.of((int) needed) : OptionalInt.empty();
  }

  private static double spread(DoubleSummaryStatistics values) {
    double spread = values.getMax() - values.getMin();
    return spread > ROUNDING * Math.abs(values.getMax()) ? spread : 0;
  }
}
