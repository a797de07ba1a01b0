package org.jpeps.trials.internal;

import java.util.Optional;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;

/** Tells a branch that is locally stable, and may be followed, from an eigenstate or a saddle. */
record BranchStability(TrialRunner runner, Hamiltonian hamiltonian, EnergyScale scale) {
  /**
   * A perturbation that gains less than this share of the way to a lower phase may stay on its
   * branch.
   */
  private static final double WELL_ON_THE_WAY = 0.25;

  /** The least gain, in units of the smallest scale, that is not the noise of a trial run. */
  private static final double SLIDE = 3e-6;

  private static final double HARDER = 2.5;

  /**
   * Where a perturbation takes a branch that it dislodges.
   *
   * @param start the state as it was given
   * @param branch where that leads without a perturbation
   * @param cold where the best cold start leads
   */
  Optional<TrialRunner.Finding> fall(
      Optional<TrialRunner.Finding> start, TrialRunner.Finding branch, TrialRunner.Finding cold) {
    // The runner may grow an order from a seed which the run itself would take for standing still.
    if (start.filter(given -> given.lacksOrder() && branch.isMoreOrderedThan(given)).isPresent()) {
      return Optional.of(branch);
    }
    double margin = StartRanking.MARGIN * scale.smallest();
    double gap = branch.energy() - cold.energy();
    return perturbed(branch, TrialRunner.PERTURBATION)
        .filter(
            end -> {
              double gain = branch.energy() - end.energy();
              return end.isMoreOrderedThan(branch)
                  || gain > Math.max(margin, WELL_ON_THE_WAY * gap)
                  || (gap > margin && slides(branch, gain));
            });
  }

  /**
   * A saddle can be too flat to be left within a trial run. There the gain grows as the square of
   * the perturbation, whereas in a basin every perturbation ends alike.
   */
  private boolean slides(TrialRunner.Finding branch, double gain) {
    return gain > SLIDE * scale.smallest()
        && perturbed(branch, HARDER * TrialRunner.PERTURBATION)
            .filter(end -> branch.energy() - end.energy() > HARDER * gain)
            .isPresent();
  }

  /** By complex numbers, since the order that is missing may need them. */
  private Optional<TrialRunner.Finding> perturbed(TrialRunner.Finding branch, double strength) {
    return runner.followPerturbed(branch.state(), hamiltonian, strength, true);
  }
}
