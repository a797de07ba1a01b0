package org.jpeps.update;

import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;

/** An update that fits each layer of gates in an environment. They differ only in the next one. */
abstract class FittingUpdate implements Update {
  private final GateFit fit;
  private final FitSettings settings;

  FittingUpdate(GateFit fit, FitSettings settings) {
    this.fit = fit;
    this.settings = settings;
  }

  /** The environment for the next layer, after one has changed the state. */
  abstract Environment follow(Environment old, Change change);

  @Override
  public final void check(Hamiltonian hamiltonian) {
    Trotter.check(hamiltonian);
  }

  @Override
  public Environment step(Environment current, Step step) {
    return fit.step(current, step, settings, this::follow);
  }

  @Override
  public final double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    return fit.largestTensor(hamiltonian, ancilla, settings);
  }
}
