package org.jpeps.update;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Optimiser;

/** Moves a search downhill by one iteration, or puts it somewhere new. */
final class LineSearch {
  private static final String GRADIENT = "gradient";
  private static final String ADJOINT = "adjoint";
  private static final String MEMORY = "memory";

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

  private static final double LOOSEST = 1e-4;
  private static final double TIGHTEST = 1e-12;

  private final Landscape landscape;
  private final Optimiser optimiser;
  private final TensorAlgebra algebra;
  private final Workers workers;
  private final boolean symmetric;

  LineSearch(
      Landscape landscape,
      Optimiser optimiser,
      TensorAlgebra algebra,
      Workers workers,
      boolean symmetric) {
    this.landscape = landscape;
    this.optimiser = optimiser;
    this.algebra = algebra;
    this.workers = workers;
    this.symmetric = symmetric;
  }

  /** The gradient's norm for one tensor, in the landscape's unit. */
  static double steepness(Descent search) {
    return search.vector(GRADIENT).orElseThrow().norm() / Math.sqrt(search.state().cell().size());
  }

  /** Begins again at a state, with no memory of the way there. */
  void restart(
      Descent search, Ipeps state, Optional<Environment> nearby, double expectedSteepness) {
    search.keep(MEMORY, List.of());
    search.set(Descent.Tally.IDLE_STEPS, 0);
    search.set(Descent.Tally.LOWEST, Double.MAX_VALUE);
    arrive(
        search,
        landscape.at(state, nearby, clipped(1e-3 * ENVIRONMENT_SHARE * expectedSteepness)),
        0.1 * expectedSteepness);
  }

  /** Makes one step, and says whether it found any way down. */
  boolean descend(Descent search) {
    if (search.get(Descent.Tally.IDLE_STEPS) >= MOST_IDLE_STEPS) {
      return false;
    }
    if (tryStep(search)) {
      return true;
    }
    // The energy or the gradient may have been too rough, or the memory misleading.
    double steepness = steepness(search);
    search.keep(MEMORY, List.of());
    arrive(
        search,
        landscape.at(
            search.state(), Optional.of(search.inner()), clipped(1e-2 * steepness * steepness)),
        0.1 * steepness);
    return tryStep(search);
  }

  private boolean tryStep(Descent search) {
    Ipeps state = search.state();
    Coordinates coordinates = landscape.around(state);
    Tensor gradient = search.vector(GRADIENT).orElseThrow();
    Tensor step = proposal(search, coordinates, gradient);
    double steepness = steepness(search);
    double energy = search.get(Descent.Tally.ENERGY);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double promised = -gradient.inner(step).re() / state.cell().size();
      if (!(promised > 0)) {
        return false;
      }
      double tolerance = clipped(Math.min(ENVIRONMENT_SHARE * steepness, FALL_SHARE * promised));
      Landscape.Point point =
          landscape.at(coordinates.moved(step), Optional.of(search.inner()), tolerance);
      double fall = energy - point.energy();
      if (point.converged()
          && fall >= ARMIJO * promised - (promised < RESOLUTION ? RESOLUTION : 0)) {
        boolean wasExact = search.hasExactGradient();
        arrive(search, point, steepness);
        noteProgress(search, fall);
        // A false gradient would leave a false curvature in the memory.
        if (wasExact && search.hasExactGradient()) {
          search.keep(
              MEMORY,
              optimiser.remembering(
                  search.list(MEMORY),
                  step,
                  search.vector(GRADIENT).orElseThrow().minus(gradient)));
        }
        return true;
      }
      // The bottom of the parabola through what is known, within bounds.
      step =
          step.times(
              point.converged()
                  ? Math.max(0.1, Math.min(0.5, promised / (2 * (promised - fall))))
                  : 0.25);
    }
    return false;
  }

  private static void noteProgress(Descent search, double fall) {
    double norm = search.get(Descent.Tally.GRADIENT_NORM);
    if (fall > RESOLUTION || norm < search.get(Descent.Tally.NORM_AT_PROGRESS) / 2) {
      search.set(Descent.Tally.NORM_AT_PROGRESS, norm);
      search.set(Descent.Tally.IDLE_STEPS, 0);
    } else {
      search.count(Descent.Tally.IDLE_STEPS);
    }
  }

  private Tensor proposal(Descent search, Coordinates coordinates, Tensor gradient) {
    // With less damping, steps fill directions that the environment does not see, and spoil the
    // state.
    LocalMetric metric =
        new LocalMetric(search.inner(), Math.max(TIGHTEST, steepness(search)), algebra, workers);
    Tensor step =
        optimiser.step(gradient, vector -> coordinates.mapped(vector, metric), search.list(MEMORY));
    step = coordinates.mapped(step, balancing(search.state()));
    double length = step.norm() / Math.sqrt(search.state().cell().size());
    return length > LONGEST ? step.times(LONGEST / length) : step;
  }

  private void arrive(Descent search, Landscape.Point reached, double expectedSteepness) {
    double enough = clipped(ENVIRONMENT_SHARE * expectedSteepness);
    Landscape.Point point = landscape.refined(reached, enough);
    Landscape.Slope slope =
        landscape.slope(
            point, Math.max(TIGHTEST, ADJOINT_SHARE * expectedSteepness), search.vector(ADJOINT));
    search.moveTo(slope.settled());
    search.keep(
        GRADIENT,
        landscape.around(point.state()).mapped(slope.gradient(), balancing(point.state())));
    search.keep(ADJOINT, slope.adjoint());
    search.set(Descent.Tally.ADJOINT_UNSOLVED, !slope.solved());
    search.set(Descent.Tally.ENVIRONMENT_RESIDUAL, point.residualAbove(enough));
    search.set(Descent.Tally.ENERGY, point.energy());
    search.set(Descent.Tally.LOWEST, Math.min(point.energy(), search.get(Descent.Tally.LOWEST)));
    search.set(Descent.Tally.GRADIENT_NORM, steepness(search) * landscape.unit());
    search.count(Descent.Tally.GRADIENTS);
  }

  /** A symmetric tensor has only unitary gauges, which change nothing. */
  private UnaryOperator<List<Tensor>> balancing(Ipeps state) {
    return symmetric ? UnaryOperator.identity() : new GaugeDirections(state, algebra)::removedFrom;
  }

  private static double clipped(double tolerance) {
    return Math.max(TIGHTEST, Math.min(LOOSEST, tolerance));
  }
}
