package org.jpeps.update.internal.simple;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jpeps.api.Waypoints;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.update.internal.trotter.Gate;
import org.jpeps.update.internal.trotter.Trotter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The model's product state, evolved by the simple update until its weights stand still. */
public final class SimpleUpdateStart implements InitialState {
  private static final Logger LOG = LoggerFactory.getLogger(SimpleUpdateStart.class);

  /** The defaults, in the units of the Hamiltonian's {@link EnergyScale}. */
  private static final List<Double> TIME_STEPS = List.of(0.1, 0.02);

  private static final double TOLERANCE = 1e-5;

  /** In a waypoint: the place in the list of time steps, the steps made with it, and the drift. */
  private static final String PROGRESS = "progress";

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      Optional<String> order,
      @Option(positive = true) Optional<List<Double>> tau,
      @Option(positive = true) Optional<Double> tolerance,
      @Option(min = 1) int maxSteps) {}

  private final Settings settings;
  private final ProductStates productStates;
  private final Trotter trotter;
  private final WeightedGates gates;
  private final TensorAlgebra algebra;
  private final Waypoints waypoints;
  private final UpdateListener listener;

  @Inject
  SimpleUpdateStart(
      Settings settings,
      ProductStates productStates,
      Trotter trotter,
      WeightedGates gates,
      TensorAlgebra algebra,
      Waypoints waypoints,
      UpdateListener listener) {
    this.listener = listener;
    this.waypoints = waypoints;
    this.settings = settings;
    this.productStates = productStates;
    this.trotter = trotter;
    this.gates = gates;
    this.algebra = algebra;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    Trotter.check(hamiltonian);
    productStates.check(hamiltonian, settings.order());
  }

  @Override
  public Ipeps prepare(Hamiltonian hamiltonian) {
    return prepareFrom(productStates.lowest(hamiltonian, settings.order()), hamiltonian);
  }

  @Override
  public InitialState withoutGates() {
    return new InitialState() {
      @Override
      public boolean takesBlocks() {
        return true;
      }

      @Override
      public void check(Hamiltonian hamiltonian) {
        settings.order().ifPresent(order -> productStates.check(hamiltonian, settings.order()));
      }

      @Override
      public Ipeps prepare(Hamiltonian hamiltonian) {
        return productStates.lowest(hamiltonian, settings.order());
      }
    };
  }

  @Override
  public boolean leavesOrderOpen() {
    return settings.order().isEmpty();
  }

  @Override
  public Ipeps prepareFrom(Ipeps winner, Hamiltonian hamiltonian) {
    EnergyScale scale = EnergyScale.of(hamiltonian, algebra);
    double tolerance = settings.tolerance().orElse(TOLERANCE * scale.smallest());
    List<Double> taus = settings.tau().orElse(Lists.transform(TIME_STEPS, scale::timeStep));
    Waypoints.Trail trail = waypoints.of("simple update", winner);
    Waypoints.Point first = trail.last().orElse(point(winner, 0, 0, Double.MAX_VALUE));
    Tensor progress = requireNonNull(first.tensors().get(PROGRESS));
    Ipeps state = first.state();
    int steps = (int) progress.get(1).re();
    double drift = progress.get(2).re();
    for (int place = (int) progress.get(0).re(); place < taus.size(); place++, steps = 0) {
      double tau = taus.get(place);
      List<List<Gate>> forthAndBack = new ArrayList<>();
      for (int number = 1; number <= 2; number++) {
        forthAndBack.addAll(
            trotter.layers(new Step(hamiltonian, Complex.of(-tau), 2, number), winner));
      }
      while (steps == 0 || (steps < settings.maxSteps() && drift >= tolerance)) {
        Ipeps before = state;
        state = gates.apply(state, forthAndBack, report -> {});
        drift = WeightedGates.weightChange(before, state) / (2 * tau);
        steps += 2;
        trail.reached(point(state, place, steps, drift));
        trail.report(
            String.format(Locale.ROOT, "simple update: step %d, drift %.1e", steps, drift));
      }
      LOG.debug("Simple-update start: {} steps of {} leave a drift of {}", steps, tau, drift);
    }
    if (!taus.isEmpty() && drift >= tolerance) {
      listener.doubted(
          Doubt.of(
              Doubt.UNCONVERGED,
              "the starting state did not converge: its weights still drift by %.1e per unit time. Try a larger state.initial.max-steps",
              drift));
    }
    return state;
  }

  private static Waypoints.Point point(Ipeps state, int place, int steps, double drift) {
    return new Waypoints.Point(
        state, Map.of(PROGRESS, Tensor.real(new double[] {place, steps, drift}, 3)));
  }
}
