package org.jpeps.update.internal.variational;

import com.google.common.collect.Lists;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/**
 * One iteration of the search. Where the gradient vanishes the state is perturbed, since it may be
 * a saddle, until that leads no lower. A real state then gets imaginary noise, since its gradient
 * is real and so cannot show a way down through complex tensors.
 */
final class VariationalSearch {

  /** For tensors of norm 1. */
  private static final double NOISE = 0.03;

  /** The descent from imaginary noise is cut short, and so needs more. */
  private static final double IMAGINARY_NOISE = 0.1;

  /**
   * The D up to which complex tensors are tried unasked: beyond it they cost three times as much.
   */
  private static final int LARGEST_COMPLEX_D = 3;

  /** A complex state has returned to the real one when its gradient is below so many tolerances. */
  private static final double RETURNED = 10;

  private static final int MOST_PERTURBATIONS = 5;

  /** The iterations in which a complex state, or a trial at half the χ, must get below the best. */
  private static final int MOST_TRIAL_STEPS = 40;

  /** The way out of a saddle is flat at first. */
  private static final int FEWEST_COARSE_STEPS = 20;

  /** A guess at the gradient's norm where none is known, for the tolerances that follow it. */
  private static final double TYPICAL_STEEPNESS = 1e-2;

  private final OptimiserState search;
  private final Hamiltonian hamiltonian;
  private final Perturbations perturbations;
  private final LargerChiCheck checks;
  private final LineSearch line;
  private final boolean beginsCoarse;
  private final boolean triesComplex;

  VariationalSearch(
      OptimiserState search,
      EnergyFunctional functional,
      Optimiser optimiser,
      VariationalUpdate.Settings settings,
      Perturbations perturbations) {
    this.search = search;
    this.hamiltonian = functional.hamiltonian();
    this.perturbations = perturbations;
    this.beginsCoarse = functional.mayBeCoarse(perturbations.bondDimension());
    this.triesComplex =
        settings.complex().orElse(perturbations.bondDimension() <= LARGEST_COMPLEX_D);
    this.checks = new LargerChiCheck(search, functional);
    this.line =
        new LineSearch(
            search.position,
            functional,
            optimiser,
            settings.tolerance().map(written -> written / functional.unit()));
  }

  void iterate() {
    if (search.position.gradients == 0) {
      begin();
    }
    if (search.position.coarse) {
      iterateCoarsely();
      return;
    }
    boolean atRest = !line.descend() || search.now().stationary();
    checks.countStep();
    if (checks.challengesRealState() && !checks.isBelowBest(LargerChiCheck.WORTHWHILE)) {
      boolean returned = !checks.isBelowBest(0) && line.steepness() < RETURNED * line.tolerance();
      if (atRest || returned || search.checks.stepsSinceLast >= MOST_TRIAL_STEPS) {
        stop();
      }
    } else if (atRest || checks.isDue()) {
      check(atRest);
    }
  }

  /** A trial from a minimum that has gained nothing by the end of its coarse steps is over. */
  private void iterateCoarsely() {
    boolean trial = search.perturbations > 0;
    boolean moved = line.descend();
    checks.countStep();
    int steps = search.checks.stepsSinceLast;
    boolean goesOn =
        steps < FEWEST_COARSE_STEPS ? line.steepness() > line.tolerance() : line.isSteep();
    if (moved && goesOn && !(trial && steps >= MOST_TRIAL_STEPS)) {
      return;
    }
    line.refine();
    search.checks.stepsSinceLast = 0;
    if (trial && !checks.isBelowBest(0)) {
      tryComplexOrStop();
    }
  }

  /** Ends a search whose steps have run out. */
  void finish() {
    if (search.position.coarse) {
      line.refine();
    }
    if (search.position.gradients > 0) {
      checks.check();
    }
    end();
  }

  private void check(boolean atRest) {
    OptionalDouble checked = checks.check();
    if (checks.challengesRealState() || LargerChiCheck.hasGivenUp(search)) {
      stop();
    } else if (checked.isEmpty()) {
      Ipeps best = checks.best();
      restart(perturbations.usesAllLinks(best) ? best : perturbed(best, NOISE));
    } else if (atRest && isWorthPerturbing(checked.getAsDouble())) {
      search.perturbedAt = checked.getAsDouble();
      search.perturbations++;
      beginTrial(perturbed(search.state(), NOISE));
    } else if (atRest) {
      tryComplexOrStop();
    }
  }

  private void tryComplexOrStop() {
    if (triesComplex
        && !search.state().isComplex()
        && perturbations.canBeImaginary(search.state())
        && search.checks.best.own().stationary()) {
      beginTrial(
          perturbations.imaginary(checks.best(), IMAGINARY_NOISE, search.position.gradients));
    } else {
      stop();
    }
  }

  /** Where the best state is no minimum yet, the trial must be able to become one. */
  private void beginTrial(Ipeps state) {
    search.position.coarse = beginsCoarse && search.checks.best.own().stationary();
    restart(state);
  }

  private void stop() {
    search.stopped = true;
    end();
  }

  private void end() {
    if (!search.checks.best.is(search.state())) {
      line.endAt(checks.best(), search.checks.best.own());
    }
    search.done = true;
  }

  /**
   * A start with a symmetry would keep it, so it gets noise in proportion to what it has to gain.
   */
  private void begin() {
    Ipeps start = search.state().withSpiral(hamiltonian.following(search.state()).frame().spiral());
    if (hamiltonian.isComplex()) {
      start = start.withTensors(Lists.transform(start.tensors(), Tensor::toComplex));
    }
    line.restart(start, Optional.of(search.position.environment), TYPICAL_STEEPNESS);
    checks.open();
    // Far from a minimum, half the χ shows the way as well.
    search.position.coarse =
        beginsCoarse
            && (!perturbations.usesAllLinks(start) || line.steepness() > TYPICAL_STEEPNESS);
    restart(
        perturbed(
            start, perturbations.usesAllLinks(start) ? Math.min(NOISE, line.steepness()) : NOISE));
  }

  /** From scratch, so that a fixed point which has lost its lead is left. */
  private void restart(Ipeps state) {
    line.restart(state, Optional.empty(), TYPICAL_STEEPNESS);
  }

  private Ipeps perturbed(Ipeps state, double strength) {
    return perturbations.applied(state, strength, search.position.gradients);
  }

  private boolean isWorthPerturbing(double energy) {
    return search.perturbations == 0
        || (search.perturbations < MOST_PERTURBATIONS
            && energy < search.perturbedAt - LargerChiCheck.WORTHWHILE);
  }
}
