package org.jpeps.runtime.internal.run;

import org.jspecify.annotations.Nullable;

/**
 * What the steps have done to the energy and to the norm.
 *
 * @param conserved in real time, the energy of the stage's start in a converged environment
 * @param work what a Hamiltonian that depends on time has added to that
 * @param accumulatedTruncation the sum of the gates' truncation errors, for each site
 */
record Balance(@Nullable Double conserved, double work, double accumulatedTruncation) {
  static final Balance NONE = new Balance(null, 0, 0);
}
