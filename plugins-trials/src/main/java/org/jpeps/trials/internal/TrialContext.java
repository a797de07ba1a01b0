package org.jpeps.trials.internal;

import com.google.inject.Injector;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;

/**
 * One stage, and what its trials are made with.
 *
 * @param run the stage's own plugins and services
 */
record TrialContext(TrialRuns.Plan plan, Injector run) {
  <T> T get(Class<T> type) {
    return run.getInstance(type);
  }

  Hamiltonian hamiltonian() {
    return plan.hamiltonian();
  }

  EnergyScale scale() {
    return plan.scale();
  }

  int bondDimension() {
    return plan.bondDimension();
  }

  LocalValues values(Environment environment) {
    return new LocalValues(hamiltonian(), environment, get(Densities.class));
  }
}
