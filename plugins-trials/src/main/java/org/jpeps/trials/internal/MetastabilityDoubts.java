package org.jpeps.trials.internal;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.PhaseSignature;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.EnergyScale;

/** Compares the end of a stage with the trial runs that were made before it. */
final class MetastabilityDoubts {
  /** How far, in units of the smallest scale, methods and time steps differ on one phase. */
  static final double METHODS_DIFFER = 3e-3;

  private MetastabilityDoubts() {}

  /**
   * A stage that has tried other charge sectors is judged by its own energy, not by the trials'.
   */
  static List<Doubt> about(
      TrialRuns.Plan stage, TrialResults results, LocalValues values, boolean arrived) {
    PhaseSignature end = PhaseSignature.of(values, stage.scale());
    Optional<Doubt> forbidden =
        Optional.ofNullable(results.withoutSymmetry())
            .filter(trial -> !AlternativeStarts.competeIn(stage) || trial.energy() < end.energy())
            .map(TrialResults.LowerTrial::doubt);
    Optional<Doubt> metastable =
        Optional.ofNullable(results.rival())
            .flatMap(
                cold ->
                    onHigherBranch(cold, end)
                        .or(
                            () ->
                                arrived
                                    ? endedHigher(cold, end, stage.scale())
                                    : Optional.empty()));
    return Streams.concat(results.doubts().stream(), forbidden.stream(), metastable.stream())
        .toList();
  }

  /** A stage that has left its branch after all is nearer to the cold start's. */
  private static Optional<Doubt> onHigherBranch(TrialResults.Rival rival, PhaseSignature end) {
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

  private static Optional<Doubt> endedHigher(
      TrialResults.Rival rival, PhaseSignature end, EnergyScale scale) {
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
