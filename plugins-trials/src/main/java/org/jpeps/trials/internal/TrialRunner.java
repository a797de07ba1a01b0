package org.jpeps.trials.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.PhaseSignature;
import org.jpeps.api.internal.spi.TrialWiring;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds out cheaply where a state leads: by the simple update at a small D, measured by CTM at a
 * small χ. These are the same whatever methods the run has, so that all of those get one start.
 */
final class TrialRunner {
  /** Larger links rarely change which phase is lowest, and cost D⁵. */
  static final int LARGEST_D = 4;

  private static final Logger LOG = LoggerFactory.getLogger(TrialRunner.class);

  private static final String SIMPLE = "simple";

  private static final double LONG_STEP = 0.1;
  private static final int MOST_STEPS = 200;
  private static final int STEPS_AT_ONCE = 10;

  /** A long step favours phases on which it makes no error, so some short ones come last. */
  private static final double SHORT_STEP = 0.04;

  private static final int SHORT_STEPS = 20;

  /** The change in some steps, of energy in units of the smallest scale, that counts as none. */
  private static final double STILL = 2e-5;

  /** Between two corrections of the density. */
  private static final int STEPS_UNHELD = 2;

  private static final int HELD_STEPS = 120;

  /** An environment with a larger residual says nothing about its state. */
  private static final double UNSETTLED = 1e-3;

  /** Large enough to grow within a trial run, and too small to cross a barrier. */
  static final double PERTURBATION = 0.1;

  /** The least order parameter, or change of it, that counts. */
  static final double SOME_ORDER = 0.02;

  private final TrialWiring wiring;
  private final Waypoints waypoints;
  private final EnergyScale scale;

  /** A state and its measurement, with the D that the runner allowed. */
  record Finding(Ipeps state, PhaseSignature signature, int bondDimension) {
    double energy() {
      return signature.energy();
    }

    boolean isMoreOrderedThan(Finding other) {
      return signature.order() > other.signature.order() + SOME_ORDER;
    }

    boolean lacksOrder() {
      return signature.order() < SOME_ORDER;
    }
  }

  TrialRunner(TrialContext stage, int bondDimension) {
    this(stage, bondDimension, SIMPLE);
  }

  /** With another update in place of the simple one. */
  TrialRunner(TrialContext stage, int bondDimension, String update) {
    this.scale = stage.scale();
    this.waypoints = stage.get(Waypoints.class);
    this.wiring =
        stage
            .get(TrialWiring.class)
            .withBondDimension(bondDimension)
            .choosing(Kind.UPDATE, "type = " + update)
            .choosing(Kind.GAUGE, "type = local")
            .choosing(Kind.FIT, "type = als")
            .choosing(Kind.PROJECTOR, "type = auto")
            .choosing(
                Kind.ENVIRONMENT,
                "type = ctm, tolerance = 1e-5, max-sweeps = 40, chi = " + 4 * bondDimension);
  }

  /** Whether a stage goes on with the simple update too. */
  static boolean sharesUpdateWith(TrialContext stage) {
    return stage.plan().update().equals(SIMPLE);
  }

  /** Where a state leads; empty if it cannot be evolved or measured. */
  Optional<Finding> follow(Ipeps state, Hamiltonian hamiltonian) {
    return attempt(() -> evolved(state, hamiltonian, 0)).flatMap(end -> measure(end, hamiltonian));
  }

  /** Where a state leads after a perturbation, with time for an instability to grow. */
  Optional<Finding> followPerturbed(
      Ipeps state, Hamiltonian hamiltonian, double strength, boolean complex) {
    return attempt(() -> evolved(perturbed(state, strength, complex), hamiltonian, MOST_STEPS / 4))
        .flatMap(end -> measure(end, hamiltonian));
  }

  /** Where so many long steps take a state. */
  Optional<Ipeps> afterSteps(int steps, Ipeps state, Hamiltonian hamiltonian) {
    return attempt(
        () ->
            stepped(wiring.get(Update.class).start(state), hamiltonian, LONG_STEP, steps).state());
  }

  /** The same, measured. */
  Optional<Finding> followFor(int steps, Ipeps state, Hamiltonian hamiltonian) {
    return afterSteps(steps, state, hamiltonian).flatMap(end -> measure(end, hamiltonian));
  }

  /** Where a state leads while its density is held. */
  Optional<Finding> followHeld(Ipeps state, Hamiltonian hamiltonian, Doping doping) {
    return attempt(() -> kept("held at " + doping, state, () -> held(state, hamiltonian, doping)))
        .flatMap(end -> measure(end, hamiltonian));
  }

  Optional<Finding> measure(Ipeps state, Hamiltonian hamiltonian) {
    return attempt(() -> wiring.get(EnvironmentScheme.class).converge(state))
        .filter(solution -> solution.convergence().residual() < UNSETTLED)
        .map(
            solution ->
                new Finding(
                    state,
                    signature(solution.environment(), hamiltonian),
                    wiring.get(BondDimension.class).value()));
  }

  /**
   * The state with a small random operator on each tensor, which breaks any symmetry that its
   * tensors are not built on.
   */
  Ipeps perturbed(Ipeps state, double strength, boolean complex) {
    RandomGenerator random = wiring.get(Seed.class).stream("shake");
    int d = state.tensor(0).dimension(0);
    Map<Integer, Tensor> tensors = new HashMap<>();
    for (int site : state.cell().sites()) {
      Tensor noise =
          Blocks.randomLike(random, complex, Blocks.identity(state.tensor(site).leg(0)))
              .normalized()
              .times(strength * Math.sqrt(d));
      tensors.put(
          site,
          wiring
              .get(TensorAlgebra.class)
              .transform(state.tensor(site), 0, Tensor.identity(d).plus(noise)));
    }
    return state.with(tensors).withWeights(state.weights());
  }

  /** The same state with weights on its links, largest first. */
  Ipeps weighted(Ipeps state) {
    return wiring.get(Update.class).start(state).state();
  }

  /** The state's values as the simple update sees them, which needs no environment to converge. */
  LocalValues valuesOnTree(Ipeps state, Hamiltonian hamiltonian) {
    return new LocalValues(
        hamiltonian, wiring.get(Update.class).start(state), wiring.get(Densities.class));
  }

  /** The state when it has stopped changing, or has had its share of steps. */
  Ipeps evolved(Ipeps state, Hamiltonian hamiltonian, int fewestSteps) {
    return kept(
        "of %d steps in %s".formatted(fewestSteps, hamiltonian.frame().spiral()),
        state,
        () -> settled(state, hamiltonian, fewestSteps));
  }

  /** The end of a trial run, from its waypoint if an earlier process left one. */
  private Ipeps kept(String trial, Ipeps start, Supplier<Ipeps> run) {
    Waypoints.Trail trail =
        waypoints.of(
            "trial at D = %d %s".formatted(wiring.get(BondDimension.class).value(), trial), start);
    trail.report("trial runs at D = " + wiring.get(BondDimension.class).value());
    Ipeps end = trail.last().map(Waypoints.Point::state).orElseGet(run);
    trail.reached(new Waypoints.Point(end, Map.of()));
    return end;
  }

  private Ipeps held(Ipeps state, Hamiltonian hamiltonian, Doping doping) {
    Ipeps current = state;
    for (int made = 0; made < HELD_STEPS + SHORT_STEPS; made += STEPS_UNHELD) {
      Environment start = wiring.get(Update.class).start(current);
      Ipeps free =
          stepped(start, hamiltonian, made < HELD_STEPS ? LONG_STEP : SHORT_STEP, STEPS_UNHELD)
              .state();
      current = doping.restored(free, valuesOnTree(free, hamiltonian), hamiltonian);
    }
    return current;
  }

  private Ipeps settled(Ipeps state, Hamiltonian hamiltonian, int fewestSteps) {
    Environment current = wiring.get(Update.class).start(state);
    PhaseSignature before = signature(current, hamiltonian);
    for (int made = STEPS_AT_ONCE; made <= MOST_STEPS; made += STEPS_AT_ONCE) {
      current = stepped(current, hamiltonian, LONG_STEP, STEPS_AT_ONCE);
      PhaseSignature now = signature(current, hamiltonian);
      double change =
          Math.abs(now.energy() - before.energy()) / scale.smallest()
              + 0.1 * now.distanceTo(before);
      if (made >= fewestSteps && change < STILL) {
        break;
      }
      before = now;
    }
    return stepped(current, hamiltonian, SHORT_STEP, SHORT_STEPS).state();
  }

  private Environment stepped(
      Environment start, Hamiltonian hamiltonian, double fraction, int steps) {
    Update update = wiring.get(Update.class);
    Environment current = start;
    for (int number = 1; number <= steps; number++) {
      current =
          update.step(
              current, new Step(hamiltonian, Complex.of(-scale.timeStep(fraction)), 2, number));
    }
    return current;
  }

  private PhaseSignature signature(Environment environment, Hamiltonian hamiltonian) {
    return PhaseSignature.of(
        new LocalValues(hamiltonian, environment, wiring.get(Densities.class)), scale);
  }

  private static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (NumericalException e) {
      LOG.debug("A trial run failed", e);
      return Optional.empty();
    }
  }
}
