package org.jpeps.update.internal.variational;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.NumericalException;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/**
 * Moves a search downhill by one iteration, with Armijo's backtracking, or puts it somewhere new.
 */
final class LineSearch {
  /** The longest step, for tensors of norm 1. */
  private static final double LONGEST = 0.3;

  private static final int MOST_TRIALS = 5;

  /** The share of the promised fall that a step must keep. */
  private static final double ARMIJO = 1e-4;

  /** The tolerances of the environment and of the adjoint, as shares of the gradient's norm. */
  private static final double ENVIRONMENT_SHARE = 1e-2;

  private static final double ADJOINT_SHARE = 0.03;

  /** The environment's tolerance as a share of the promised fall, which it must be able to see. */
  private static final double FALL_SHARE = 0.03;

  /** Energies cannot show a smaller fall, and the gradient is then trusted. */
  private static final double RESOLUTION = 1e-11;

  /** After so many such steps that do not halve the gradient either, it is taken to be rounding. */
  private static final int MOST_IDLE_STEPS = 60;

  /** The bounds of a tolerance that follows χ, in the functional's unit. */
  private static final double LEAST_TOLERANCE = 2e-5;

  private static final double LARGEST_TOLERANCE = 2e-4;
  private static final double RESOLVED = 1.5e-2;

  /** Half the χ misleads sooner where the energy is not corrected for it, by this factor. */
  private static final double UNCORRECTED = 3;

  /** A few thousandths of the error from χ, for each root of the discarded weight. */
  private static final double UNEVEN = 1e-4;

  private static final double LOOSEST = 1e-4;
  private static final double TIGHTEST = 1e-12;

  private final OptimiserState.Position position;
  private final EnergyFunctional functional;
  private final Optimiser optimiser;
  private final Optional<Double> tolerance;

  /** The tolerance is that of {@link #steepness}; empty for what χ can resolve. */
  LineSearch(
      OptimiserState.Position position,
      EnergyFunctional functional,
      Optimiser optimiser,
      Optional<Double> tolerance) {
    this.position = position;
    this.functional = functional;
    this.optimiser = optimiser;
    this.tolerance = tolerance;
  }

  /** The gradient's norm for one tensor, in the functional's unit. */
  double steepness() {
    return position.gradient.orElseThrow().norm() / Math.sqrt(state().cell().size());
  }

  /** The steepness at which the search is at rest. */
  double tolerance() {
    return tolerance.orElseGet(
        () -> Doubles.constrainToRange(resolved(), LEAST_TOLERANCE, LARGEST_TOLERANCE));
  }

  /** Whether the slope is still far steeper than the present χ could feign. */
  boolean isSteep() {
    return steepness()
        > Math.max((functional.isCorrected() ? 1 : UNCORRECTED) * resolved(), tolerance());
  }

  /** Goes on at the full χ, with the memory that half of it has gathered. */
  void refine() {
    position.coarse = false;
    position.lowest = Double.MAX_VALUE;
    position.idleSteps = 0;
    arrive(
        functional.at(
            state(),
            Optional.of(position.environment),
            clipped(1e-2 * ENVIRONMENT_SHARE * steepness())),
        steepness());
  }

  /**
   * What is left to gain goes as the square of the gradient, and the error from χ as the root of
   * the discarded weight. At this steepness the first is about a tenth of the second.
   */
  private double resolved() {
    return RESOLVED * Math.pow(position.discardedWeight, 0.25);
  }

  /**
   * The energy jumps by about this where two values trade places at the cut. A smaller fall is not
   * looked for, and a smaller rise does not refute the gradient.
   */
  private double unevenness() {
    return UNEVEN * Math.sqrt(position.discardedWeight);
  }

  private EnergyFunctional present() {
    return position.coarse ? functional.coarse() : functional;
  }

  /** Begins again at a state, with no memory of the way there. */
  void restart(Ipeps state, Optional<Environment> nearby, double expectedSteepness) {
    position.memory = List.of();
    position.idleSteps = 0;
    position.lowest = Double.MAX_VALUE;
    arrive(
        present().at(state, nearby, clipped(1e-3 * ENVIRONMENT_SHARE * expectedSteepness)),
        0.1 * expectedSteepness);
  }

  /** Goes to a state that is known, and from which the search will not go on. */
  void endAt(Ipeps state, Evaluation known) {
    position.environment = functional.converged(state);
    position.evaluation = known;
  }

  /** Makes one step, and says whether it found any way down. */
  boolean descend() {
    if (position.idleSteps >= MOST_IDLE_STEPS) {
      return false;
    }
    if (tryStep()) {
      return true;
    }
    // The energy or the gradient may have been too inexact, or the memory misleading.
    double steepness = steepness();
    position.memory = List.of();
    arrive(
        present()
            .at(state(), Optional.of(position.environment), clipped(1e-2 * steepness * steepness)),
        0.1 * steepness);
    return tryStep();
  }

  private boolean tryStep() {
    Coordinates coordinates = functional.around(state());
    Tensor gradient = position.gradient.orElseThrow();
    Tensor step = proposal(coordinates, gradient);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double promised = -gradient.inner(step).re() / state().cell().size();
      if (!(optimiser.searchesLine() ? promised > 0 : Math.abs(promised) > 0)) {
        return false;
      }
      EnergyFunctional.Point point =
          present()
              .at(
                  coordinates.moved(step),
                  Optional.of(position.environment),
                  clipped(
                      Math.min(
                          ENVIRONMENT_SHARE * steepness(),
                          Math.max(FALL_SHARE * Math.abs(promised), unevenness()))));
      double fall = position.evaluation.energy() - point.energy();
      boolean lowEnough =
          !optimiser.searchesLine()
              || fall
                  >= ARMIJO * promised
                      - (promised < RESOLUTION ? RESOLUTION : 0)
                      - 3 * unevenness();
      if (point.converged() && lowEnough && accepted(point, step, fall)) {
        return true;
      }
      // The bottom of the parabola through what is known, within bounds.
      step =
          step.times(
              point.converged() && !lowEnough
                  ? Math.max(0.1, Math.min(0.5, promised / (2 * (promised - fall))))
                  : 0.25);
    }
    return false;
  }

  /** False if the point has no gradient, which leaves the search where it was. */
  private boolean accepted(EnergyFunctional.Point point, Tensor step, double fall) {
    Tensor before = position.gradient.orElseThrow();
    boolean wasExact = position.evaluation.hasExactGradient();
    try {
      arrive(point, steepness());
    } catch (NumericalException e) {
      return false;
    }
    double norm = position.evaluation.gradientNorm();
    if (fall > RESOLUTION + unevenness() || norm < position.normAtProgress / 2) {
      position.normAtProgress = norm;
      position.idleSteps = 0;
    } else {
      position.idleSteps++;
    }
    // A false gradient would leave a false curvature in the memory.
    if (wasExact && position.evaluation.hasExactGradient()) {
      position.memory =
          optimiser.remembering(position.memory, step, before, position.gradient.orElseThrow());
    }
    return true;
  }

  private Tensor proposal(Coordinates coordinates, Tensor gradient) {
    // With less damping, steps fill directions that the environment does not see, and the state
    // becomes unstable.
    LocalMetric metric = functional.metric(position.environment, Math.max(TIGHTEST, steepness()));
    Tensor step =
        coordinates.mapped(
            optimiser.step(gradient, vector -> coordinates.mapped(vector, metric), position.memory),
            functional.withoutGauge(state()));
    double length = step.norm() / Math.sqrt(state().cell().size());
    return length > LONGEST ? step.times(LONGEST / length) : step;
  }

  private void arrive(EnergyFunctional.Point reached, double expectedSteepness) {
    double enough = clipped(ENVIRONMENT_SHARE * expectedSteepness);
    EnergyFunctional.Point point = present().refined(reached, enough);
    EnergyFunctional.Gradient found =
        present()
            .gradient(
                point, Math.max(TIGHTEST, ADJOINT_SHARE * expectedSteepness), position.adjoint);
    position.environment = found.settled();
    position.gradient =
        Optional.of(
            functional
                .around(point.state())
                .mapped(found.vector(), functional.withoutGauge(point.state())));
    position.discardedWeight = point.convergence().truncationError();
    position.adjoint = Optional.of(found.adjoint());
    double residual = point.residualAbove(enough);
    position.evaluation =
        new Evaluation(
            point.energy(),
            steepness() * functional.unit(),
            residual == 0 && found.solved() && !position.coarse && steepness() < tolerance(),
            residual,
            !found.solved());
    // Without a line search a rise is the optimiser's own, and no error of the environment.
    position.lowest =
        optimiser.searchesLine() ? Math.min(point.energy(), position.lowest) : point.energy();
    position.gradients++;
  }

  private Ipeps state() {
    return position.environment.state();
  }

  private static double clipped(double tolerance) {
    return Math.max(TIGHTEST, Math.min(LOOSEST, tolerance));
  }
}
