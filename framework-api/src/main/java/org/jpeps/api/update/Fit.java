package org.jpeps.api.update;

import java.util.List;

/**
 * Brings the links back to the bond dimension after a gate, under the metric of an environment: the
 * kind {@code fit}. One that is written with contractions serves links and diagonals, charges and
 * fermions.
 */
@FunctionalInterface
public interface Fit {
  /**
   * A chain near the problem's target, with no link above its bond dimension. May be called from
   * several threads at once.
   */
  Result fit(FitProblem problem);

  /**
   * A fitted chain, as {@link FitProblem#iterate} and {@link FitProblem#result} make it.
   *
   * @param chain the last
   * @param costs relative to the target's squared norm, at the start and after each sweep
   * @param fidelities the overlap of the chain before and after each sweep
   */
  record Result(Chain chain, List<Double> costs, List<Double> fidelities) {}
}
