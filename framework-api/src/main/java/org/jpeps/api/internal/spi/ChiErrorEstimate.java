package org.jpeps.api.internal.spi;

import java.util.OptionalDouble;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;

/** Estimates how far an energy lies from its value at infinite χ. */
public interface ChiErrorEstimate {
  /**
   * For each physical site, from the scheme's solution and the values that it gives; empty if the
   * error cannot be estimated.
   */
  OptionalDouble of(
      Hamiltonian hamiltonian, EnvironmentScheme.Solution solution, LocalValues values);
}
