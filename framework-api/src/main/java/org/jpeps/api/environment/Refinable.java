package org.jpeps.api.environment;

import java.util.Optional;

/** The role of a scheme that has a χ to vary. Errors from χ are estimated through it. */
public interface Refinable {
  /**
   * The same scheme with another χ and stopping rule, whose {@link EnvironmentScheme#reconverge}
   * goes on from this one's environments.
   */
  EnvironmentScheme refined(int chi, double tolerance, int maxSweeps);

  /** The scheme at half the χ that a search has reached, exact enough to estimate an error by. */
  default Optional<EnvironmentScheme> atHalfChi(Convergence reached, int maxSweeps) {
    return reached.chi() < 2
        ? Optional.empty()
        : Optional.of(refined(reached.chi() / 2, 1e-6, maxSweeps));
  }
}
