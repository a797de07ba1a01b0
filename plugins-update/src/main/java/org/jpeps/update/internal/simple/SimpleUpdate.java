package org.jpeps.update.internal.simple;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.update.internal.trotter.Gate;
import org.jpeps.update.internal.trotter.Trotter;

/** The update of Jiang, Weng and Xiang, whose environment is one diagonal matrix on each link. */
public final class SimpleUpdate implements Update {
  private final Trotter trotter;
  private final WeightedGates gates;
  private final Beliefs beliefs;
  private final PhaseTimer timer;
  private final UpdateListener listener;

  @Inject
  SimpleUpdate(
      Trotter trotter,
      WeightedGates gates,
      Beliefs beliefs,
      PhaseTimer timer,
      UpdateListener listener) {
    this.trotter = trotter;
    this.gates = gates;
    this.beliefs = beliefs;
    this.timer = timer;
    this.listener = listener;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public boolean takesWideTerms() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    Trotter.check(hamiltonian);
  }

  @Override
  public Environment start(Ipeps state) {
    return new WeightEnvironment(state.weights().isEmpty() ? beliefs.gauged(state) : state);
  }

  @Override
  public Environment step(Environment current, Step step) {
    Ipeps state = current.state();
    List<List<Gate>> layers = trotter.layers(step, state);
    return new WeightEnvironment(timer.time("gates", () -> gates.apply(state, layers, listener)));
  }
}
