package org.jpeps.api.internal.spi;

import java.util.List;
import org.jpeps.api.Doubt;
import org.jspecify.annotations.Nullable;

/**
 * What the trial runs found before a stage began. A checkpoint keeps it.
 *
 * @param starts those that competed, the winner first
 * @param doubts those that hold however the stage ends
 * @param rival the lowest cold start
 * @param withoutSymmetry a trial without the stage's symmetry, if that ended lower than those with
 *     it
 */
public record TrialResults(
    List<Ranked> starts,
    List<Doubt> doubts,
    @Nullable Rival rival,
    @Nullable LowerTrial withoutSymmetry) {
  public static final TrialResults NONE = new TrialResults(List.of(), List.of(), null, null);

  /** The energy that a start reached, and the D at which it was last run. */
  public record Ranked(String name, double energyPerSite, int bondDimension) {}

  /**
   * Where a cheap evolution took a cold start.
   *
   * @param beaten where it took the state that the stage was handed, if that is higher
   * @param otherCell the cell that it ran on, if the stage's does not hold that
   */
  public record Rival(
      String name,
      PhaseSignature cold,
      @Nullable PhaseSignature beaten,
      @Nullable String otherCell) {}

  /** The energy that a trial reached, and the doubt that it raises. */
  public record LowerTrial(double energy, Doubt doubt) {}
}
