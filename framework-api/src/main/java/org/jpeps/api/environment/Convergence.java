package org.jpeps.api.environment;

/**
 * How far the search for an environment's fixed point got.
 *
 * @param converged whether the residual fell below the tolerance
 * @param residual the largest change of a link's density matrix in the last sweep
 * @param sweeps the sweeps that were made
 * @param chi the largest dimension of the environment's own links
 * @param truncationError the largest weight discarded in the last sweep
 */
public record Convergence(
    boolean converged, double residual, int sweeps, int chi, double truncationError) {}
