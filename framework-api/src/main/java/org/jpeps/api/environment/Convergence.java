package org.jpeps.api.environment;

import org.jspecify.annotations.Nullable;

/**
 * How far the search for an environment's fixed point got.
 *
 * @param converged whether the residual fell below the tolerance
 * @param residual the largest change of a link's density matrix in the last sweep
 * @param sweeps the sweeps that were made
 * @param chi the largest dimension of the environment's own links
 * @param truncationError the largest weight discarded in the last sweep
 * @param secondsPerSweep the median over the sweeps at full χ, without the test for convergence;
 *     null if they were not timed
 */
public record Convergence(
    boolean converged,
    double residual,
    int sweeps,
    int chi,
    double truncationError,
    @Nullable Double secondsPerSweep) {
  /** The evidence of a search that was not timed. */
  public Convergence(
      boolean converged, double residual, int sweeps, int chi, double truncationError) {
    this(converged, residual, sweeps, chi, truncationError, null);
  }

  /** Whether χ has discarded nothing but rounding, so that it causes no error. */
  public boolean discardsNothing() {
    return truncationError < 1e-13;
  }
}
