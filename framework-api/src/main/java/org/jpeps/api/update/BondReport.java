package org.jpeps.api.update;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.state.Pair;

/**
 * What happened when one gate was applied.
 *
 * @param pair the tensors that it acted on; for a wide term, the first link of its way
 * @param truncationError the squared distance from the exact result, relative to its squared norm,
 *     in the update's own metric
 * @param fit the details, if the update fits under a norm tensor
 */
public record BondReport(Pair pair, double truncationError, Optional<Fit> fit) {
  /**
   * The course of a least-squares fit.
   *
   * @param conditionBefore the norm matrix's condition number as the environment gave it
   * @param conditionAfter the same in the gauge
   * @param basisConditions the condition number of the gauge's matrix on each leg: L, then R
   * @param negativeWeight the norm matrix's negative share, before the gauge
   * @param costs the relative cost at the start and after each sweep
   * @param fidelities for each sweep, the normalised overlap of the tensors before and after it
   * @param regularisation the weight ε of the plain distance that was added to the cost; 0 if none
   */
  public record Fit(
      double conditionBefore,
      double conditionAfter,
      List<Double> basisConditions,
      double negativeWeight,
      List<Double> costs,
      List<Double> fidelities,
      double regularisation) {
    /** The course of a fit without regularisation. */
    public Fit(
        double conditionBefore,
        double conditionAfter,
        List<Double> basisConditions,
        double negativeWeight,
        List<Double> costs,
        List<Double> fidelities) {
      this(conditionBefore, conditionAfter, basisConditions, negativeWeight, costs, fidelities, 0);
    }

    /** The number of sweeps. */
    public int sweeps() {
      return fidelities.size();
    }
  }
}
