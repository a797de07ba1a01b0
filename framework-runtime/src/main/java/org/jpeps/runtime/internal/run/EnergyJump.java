package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.launcher.HistoryRow;

/**
 * A jump upwards in the energy of a calm descent: the update's own environment has gone over to a
 * second fixed point, which the fits have made.
 */
final class EnergyJump {
  /** The steps over which a jump, and the calm before it, are taken. */
  private static final int SPAN = 10;

  /** The least jump, as a share of the largest scale and as a multiple of the change before it. */
  private static final double HIGH = 5e-4;

  private static final double SUDDEN = 10;

  private EnergyJump() {}

  /** The first in a stage's history that the stage did not make up for. */
  static Optional<Doubt> in(List<HistoryRow> rows, double largestScale) {
    int earlier = 0;
    int later = 0;
    for (HistoryRow row : rows) {
      while (earlier + 1 < rows.size() && rows.get(earlier + 1).step() <= row.step() - SPAN) {
        earlier++;
      }
      while (later + 1 < rows.size() && rows.get(later).step() < row.step() + SPAN) {
        later++;
      }
      HistoryRow before = rows.get(earlier);
      HistoryRow after = rows.get(later);
      double fall = before.energyPerSite() - row.energyPerSite();
      double rise = after.energyPerSite() - row.energyPerSite();
      if (before.step() <= row.step() - SPAN
          && before.tau() == after.tau()
          && before.environment().equals(row.environment())
          && row.environment().equals(after.environment())
          && rise > Math.max(HIGH * largestScale, SUDDEN * Math.abs(fall))
          && rows.get(rows.size() - 1).energyPerSite() > row.energyPerSite()) {
        return Optional.of(
            Doubt.of(
                Doubt.FIXED_POINTS,
                "the energy jumped from %.7g to %.7g after step %d, as it does when the network gains a second fixed point, and has not come back. Try a larger environment.chi, a smaller D, or update.fit.regularisation = auto if you have changed it",
                row.energyPerSite(),
                after.energyPerSite(),
                row.step()));
      }
    }
    return Optional.empty();
  }
}
