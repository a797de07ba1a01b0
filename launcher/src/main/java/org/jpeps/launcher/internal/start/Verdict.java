package org.jpeps.launcher.internal.start;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.launcher.Result;
import org.jspecify.annotations.Nullable;

/**
 * What the trial runs found before a stage began. A checkpoint keeps it.
 *
 * @param starts those that competed, as a result lists them
 * @param doubts those that hold however the stage ends
 * @param rival the lowest cold start
 * @param withoutSymmetry a trial without the stage's symmetry, if that ended lower than those with
 *     it
 */
public record Verdict(
    List<Result.Start> starts,
    List<Doubt> doubts,
    @Nullable Rival rival,
    @Nullable LowerTrial withoutSymmetry) {
  public static final Verdict NONE = new Verdict(List.of(), List.of(), null, null);

  /** How far, in units of the smallest scale, methods and time steps differ on one phase. */
  static final double METHODS_DIFFER = 3e-3;

  /**
   * Where a cheap evolution took a cold start.
   *
   * @param beaten where it took the state that the stage was handed, if that is higher
   * @param otherCell the cell that it ran on, if the stage's does not hold that
   */
  public record Rival(
      String name, Signature cold, @Nullable Signature beaten, @Nullable String otherCell) {}

  /** The energy that a trial reached, and the doubt that it raises. */
  public record LowerTrial(double energy, Doubt doubt) {}

  /**
   * The doubts about a stage that ended so.
   *
   * @param arrived false if the stage made too few steps to be expected near a ground state
   * @param otherSectors whether the stage has tried other charge sectors than the trials'. Its own
   *     energy then speaks for the symmetry, and theirs does not
   */
  public List<Doubt> about(
      Signature end, EnergyScale scale, boolean arrived, boolean otherSectors) {
    Optional<Doubt> forbidden =
        Optional.ofNullable(withoutSymmetry)
            .filter(trial -> !otherSectors || trial.energy() < end.energy())
            .map(LowerTrial::doubt);
    Optional<Doubt> metastable =
        Optional.ofNullable(rival)
            .flatMap(
                cold ->
                    onHigherBranch(cold, end)
                        .or(() -> arrived ? endedHigher(cold, end, scale) : Optional.empty()));
    return Streams.concat(doubts.stream(), forbidden.stream(), metastable.stream()).toList();
  }

  /** A stage that has left its branch after all is nearer to the cold start's. */
  private static Optional<Doubt> onHigherBranch(Rival rival, Signature end) {
    return Optional.ofNullable(rival.beaten())
        .filter(branch -> end.distanceTo(branch) <= end.distanceTo(rival.cold()))
        .map(
            branch ->
                Doubt.of(
                    Doubt.METASTABLE,
                    "the same cheap evolution takes this run's start to e = %.6g, but the cold start '%s' to %.6g. For the ground state, run this Hamiltonian with the default state.initial and no warm start",
                    branch.energy(),
                    rival.name(),
                    rival.cold().energy()));
  }

  private static Optional<Doubt> endedHigher(Rival rival, Signature end, EnergyScale scale) {
    if (end.energy() <= rival.cold().energy() + METHODS_DIFFER * scale.smallest()) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            rival.otherCell() == null ? Doubt.METASTABLE : Doubt.CELL,
            "the run ended at e = %.6g, but a cheap evolution took the start '%s' to %.6g. Try %s",
            end.energy(),
            rival.name(),
            rival.cold().energy(),
            rival.otherCell() == null
                ? "a larger D, another step, the default start if this was not it, or update.type = variational: imaginary time can raise the energy"
                : "ctm with lattice.cell = " + rival.otherCell() + " and no spiral"));
  }
}
