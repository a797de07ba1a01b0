package org.jpeps.api.environment;

/**
 * The role of a scheme whose frames can carry operators along a row, as correlators and transfer
 * matrices do. Every scheme has it, unless it {@link EnvironmentScheme#refusal refuses}.
 */
public interface LongRange {
  /**
   * A converged environment, with whatever its truncation has dropped that only operators would
   * see.
   */
  Environment alongRows(Environment converged);
}
