package org.jpeps.api.update;

import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;

/**
 * An update that fits each layer of gates in an environment. A subclass supplies the first
 * environment, in {@link #start}, and the one after each layer. It then takes charges, fermions and
 * diagonal gates as far as its environments do.
 */
public abstract class FittingUpdate implements Update {
  private final TrotterSteps steps;
  private final FitSettings settings;

  /** Takes the injected service, and the options of the fit. */
  protected FittingUpdate(TrotterSteps steps, FitSettings settings) {
    this.steps = steps;
    this.settings = settings;
  }

  /** The environment for the next layer, after one has changed the state. */
  protected abstract Environment follow(Environment old, StateChange change);

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public final boolean takesWideTerms() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    steps.check(hamiltonian);
  }

  @Override
  public Environment step(Environment current, Step step) {
    return steps.step(current, step, settings, this::follow);
  }

  @Override
  public double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    return steps.largestTensor(hamiltonian, ancilla, settings);
  }
}
