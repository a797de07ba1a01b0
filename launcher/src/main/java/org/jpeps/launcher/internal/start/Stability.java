package org.jpeps.launcher.internal.start;

import java.util.Optional;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;

/** Tells a branch that is locally stable, and may be followed, from an eigenstate or a saddle. */
record Stability(Scout scout, Hamiltonian hamiltonian, EnergyScale scale) {
  /** A shake that gains less than this share of the way to a lower phase may stay on its branch. */
  private static final double WELL_ON_THE_WAY = 0.25;

  /** The least gain, in units of the smallest scale, that is not the noise of a trial run. */
  private static final double SLIDE = 3e-6;

  private static final double HARDER = 2.5;

  /**
   * Where a shake takes a branch that it dislodges.
   *
   * @param start the state as it was given
   * @param branch where that leads without a shake
   * @param cold where the best cold start leads
   */
  Optional<Scout.Finding> fall(
      Optional<Scout.Finding> start, Scout.Finding branch, Scout.Finding cold) {
    // The scout may grow an order from a seed which the run itself would take for standing still.
    if (start.filter(given -> given.lacksOrder() && branch.isMoreOrderedThan(given)).isPresent()) {
      return Optional.of(branch);
    }
    double margin = Competition.MARGIN * scale.smallest();
    double gap = branch.energy() - cold.energy();
    return shaken(branch, Scout.SHAKE)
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
   * the shake, whereas in a basin every shake ends alike.
   */
  private boolean slides(Scout.Finding branch, double gain) {
    return gain > SLIDE * scale.smallest()
        && shaken(branch, HARDER * Scout.SHAKE)
            .filter(end -> branch.energy() - end.energy() > HARDER * gain)
            .isPresent();
  }

  /** By complex numbers, since the order that is missing may need them. */
  private Optional<Scout.Finding> shaken(Scout.Finding branch, double strength) {
    return scout.followShaken(branch.state(), hamiltonian, strength, true);
  }
}
