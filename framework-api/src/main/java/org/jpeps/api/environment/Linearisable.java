package org.jpeps.api.environment;

/** The role of a scheme that serves structure factors and excitations. */
public interface Linearisable {
  /** A converged environment with its truncations held still. */
  CornerNetwork linearised(Environment converged);
}
