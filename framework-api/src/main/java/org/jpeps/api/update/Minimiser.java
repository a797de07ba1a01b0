package org.jpeps.api.update;

import java.util.List;
import java.util.OptionalDouble;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;

/**
 * An update that lowers the energy directly. Its steps are iterations, and ignore their exponent.
 * It returns converged environments, says itself when it is done, and needs no gates, so any cell
 * will do. What it must remember goes into its {@link Session}, or into {@link
 * Environment#tensors}.
 */
public interface Minimiser extends Update {
  @Override
  default boolean makesTimeSteps() {
    return false;
  }

  /** How far the search that returned an environment has got. */
  Progress progress(Environment current);

  /** The state to report when no more steps will be made, which may be an earlier one. */
  Environment finish(Environment current, Hamiltonian hamiltonian);

  /**
   * How a search stands.
   *
   * @param gradients the number that were computed
   * @param gradientNorm that of the energy per site, for one tensor of norm 1; empty before the
   *     first
   * @param done whether further steps would change nothing
   * @param converged whether the gradient has met its tolerance
   * @param doubts what has gone wrong
   */
  record Progress(
      int gradients,
      OptionalDouble gradientNorm,
      boolean done,
      boolean converged,
      List<Doubt> doubts) {
    /** The phase of the {@link PhaseTimer} that holds energies with their gradients. */
    public static final String PHASE = "gradients";
  }
}
