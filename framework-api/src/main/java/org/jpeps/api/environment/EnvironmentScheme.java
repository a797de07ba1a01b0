package org.jpeps.api.environment;

import org.jpeps.api.state.Ipeps;

/** A way to contract the infinite network: the kind {@code environment}. */
public interface EnvironmentScheme {
  /** Searches for a state's environment from scratch. Not converging is reported, not thrown. */
  Solution converge(Ipeps state);

  /**
   * Searches for the environment of {@code start.state()}, going on from {@code start} if it is one
   * of this scheme's.
   */
  default Solution reconverge(Environment start) {
    return converge(start.state());
  }

  /** The most that the environment's own links may have, for plans and estimates of memory. */
  int chi();

  /**
   * An environment with its evidence.
   *
   * @param environment the last one reached
   * @param convergence how good it is
   */
  record Solution(Environment environment, Convergence convergence) {}
}
