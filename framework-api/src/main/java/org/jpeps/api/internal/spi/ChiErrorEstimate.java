package org.jpeps.api.internal.spi;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;

/** Estimates how far an energy lies from its value at infinite χ, and what that value is. */
public interface ChiErrorEstimate {
  /**
   * What one χ shows. All energies are for each physical site.
   *
   * @param error how far the energy lies from its limit; empty if that cannot be estimated
   * @param limit empty if the scheme gives none
   */
  record Estimate(OptionalDouble error, Optional<Limit> limit) {}

  /** The energy at infinite χ, and about how far that may be wrong. */
  record Limit(double energyPerSite, double error) {}

  /** An environment, with the values that it gives. */
  record Measured(EnvironmentScheme.Solution solution, LocalValues values) {}

  /**
   * From one environment.
   *
   * @param smaller that of the same state at a smaller χ, if the caller has one
   */
  Estimate of(Hamiltonian hamiltonian, Measured measured, Optional<Measured> smaller);
}
