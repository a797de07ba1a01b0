package org.jpeps.update;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.update.Step;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The model's product state, evolved by the simple update until its weights stand still. */
final class SimpleUpdateStart implements InitialState {
  private static final Logger LOG = LoggerFactory.getLogger(SimpleUpdateStart.class);

  record Settings(
      Optional<String> order,
      @Option(positive = true) List<Double> tau,
      @Option(positive = true) double tolerance,
      @Option(min = 1) int maxSteps) {}

  private final Settings settings;
  private final ProductStates productStates;
  private final Trotter trotter;
  private final WeightedGates gates;

  @Inject
  SimpleUpdateStart(
      Settings settings, ProductStates productStates, Trotter trotter, WeightedGates gates) {
    this.settings = settings;
    this.productStates = productStates;
    this.trotter = trotter;
    this.gates = gates;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    Trotter.check(hamiltonian);
    productStates.check(hamiltonian, settings.order());
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    Ipeps state = productStates.lowest(hamiltonian, settings.order());
    double drift = 0;
    for (double tau : settings.tau()) {
      List<List<Gate>> forthAndBack = new ArrayList<>();
      for (int number = 1; number <= 2; number++) {
        forthAndBack.addAll(trotter.layers(new Step(hamiltonian, Complex.of(-tau), 2, number), 1));
      }
      int steps = 0;
      do {
        Ipeps before = state;
        state = gates.apply(state, forthAndBack, report -> {});
        drift = WeightedGates.weightChange(before, state) / (2 * tau);
        steps += 2;
      } while (steps < settings.maxSteps() && drift >= settings.tolerance());
      LOG.debug("Simple-update start: {} steps of {} leave a drift of {}", steps, tau, drift);
    }
    if (drift >= settings.tolerance()) {
      LOG.warn(
          "The starting state did not converge: its weights still drift by {} per unit time",
          String.format(Locale.ROOT, "%.1e", drift));
    }
    return state;
  }
}
