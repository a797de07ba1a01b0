package org.jpeps.update.internal.variational;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * A descent exploits the errors of a finite χ, and can reach energies below the true ground
 * state's. So now and then the state is measured from scratch at a larger χ. The best is kept, and
 * a search that fails goes back to it.
 */
record LargerChiCheck(OptimiserState search, EnergyFunctional functional) {
  /** The larger χ, as a multiple of the search's. */
  static final double FACTOR = 2;

  /**
   * What a perturbation must gain to be worth another, and a complex state to replace a real one.
   */
  static final double WORTHWHILE = 1e-5;

  private static final double TOLERANCE = 1e-7;

  /** A larger residual leaves the energy too uncertain to judge by, and that is then doubted. */
  private static final double CONCLUSIVE = 1e-6;

  /**
   * What the larger χ may take back, in the functional's unit, beyond what it took from the start.
   */
  private static final double ALLOWED = 5e-5;

  /** Of checked energies this close, the state with the smaller gradient is the better. */
  private static final double EQUAL = 1e-9;

  /** The same for a state on the way, which the larger χ may happen to like a little better. */
  private static final double NOISE = 2e-6;

  /**
   * A state that fails its check is still the best if it gains this multiple of what was taken
   * back.
   */
  private static final double CONVINCING = 10;

  private static final int FIRST_INTERVAL = 32;
  private static final int MOST_SETBACKS = 4;

  static boolean hasGivenUp(OptimiserState search) {
    return search.checks.setbacks > MOST_SETBACKS;
  }

  /** Whether a check that did not converge may have cost the search a lower state. */
  static boolean mayHaveLostState(OptimiserState search) {
    return search.checks.unjudgedResidual != 0
        && search.checks.unjudgedEnergy < search.checks.best.own().energy() - WORTHWHILE;
  }

  /** Whether the larger χ moves the best state's energy by more than a check resolves. */
  static boolean chiMoves(BestState best) {
    return Math.abs(best.checkedEnergy() - best.own().energy()) > TOLERANCE;
  }

  /** Makes the state that the search was given the one to beat. */
  void open() {
    EnergyFunctional.Point own =
        functional.at(search.state(), Optional.of(search.position.environment), TOLERANCE);
    EnergyFunctional.Point checked = fromScratch(FACTOR);
    boolean known = own.residualAbove(CONCLUSIVE) == 0 && checked.residualAbove(CONCLUSIVE) == 0;
    search.checks.allowance = ALLOWED + (known ? Math.max(0, checked.energy() - own.energy()) : 0);
    keepAsBest(checked);
  }

  void countStep() {
    search.checks.stepsSinceLast++;
  }

  /** Each setback halves the interval, so that the search gets as far as χ lets it. */
  boolean isDue() {
    return search.checks.stepsSinceLast >= FIRST_INTERVAL >> search.checks.setbacks;
  }

  /**
   * The present state's energy at the larger χ; empty, and a setback, if too much is taken back.
   */
  OptionalDouble check() {
    OptimiserState.Checks checks = search.checks;
    EnergyFunctional.Point checked = fromScratch(FACTOR);
    double takenBack = checked.energy() - search.position.lowest;
    boolean passed = takenBack <= checks.allowance;
    checks.stepsSinceLast = 0;
    double gain = checks.best.checkedEnergy() - checked.energy();
    boolean farLower = gain > CONVINCING * takenBack && checked.residualAbove(CONCLUSIVE) == 0;
    if ((passed || farLower) && gain > -slack()) {
      keepAsBest(checked);
    } else if (checked.residualAbove(CONCLUSIVE) != 0
        && (checks.unjudgedResidual == 0 || search.now().energy() < checks.unjudgedEnergy)) {
      checks.unjudgedEnergy = search.now().energy();
      checks.unjudgedResidual = checked.convergence().residual();
    }
    if (passed) {
      return OptionalDouble.of(checked.energy());
    }
    checks.setbacks++;
    // A descent can also follow a fixed point that has lost its lead. A search from scratch at its
    // own χ then takes back just as much as one at a larger χ.
    if (!(Math.abs(checked.energy() - fromScratch(1).energy()) <= NOISE)) {
      checks.takenBack = takenBack * functional.unit();
    }
    return OptionalDouble.empty();
  }

  /** Whether the present state is complex, and has yet to beat a real one. */
  boolean challengesRealState() {
    return search.state().isComplex()
        && search.checks.best.tensors().stream().noneMatch(Tensor::isComplex);
  }

  /** Whether the present state lies clearly below the best, at the search's own χ. */
  boolean isBelowBest(double margin) {
    return search.now().energy() < search.checks.best.own().energy() - margin;
  }

  Ipeps best() {
    return search.checks.best.like(search.state());
  }

  private EnergyFunctional.Point fromScratch(double factor) {
    return functional.fromScratch(search.state(), factor, TOLERANCE, CONCLUSIVE);
  }

  /** How far above the best the present state may lie and still replace it. */
  private double slack() {
    if (challengesRealState()) {
      return -WORTHWHILE;
    }
    Evaluation best = search.checks.best.own();
    boolean flatter =
        search.now().hasExactGradient() && search.now().gradientNorm() < best.gradientNorm();
    return !flatter ? -EQUAL : best.stationary() ? EQUAL : NOISE;
  }

  private void keepAsBest(EnergyFunctional.Point checked) {
    search.checks.best =
        BestState.of(
            search.state(), search.now(), checked.energy(), checked.residualAbove(CONCLUSIVE));
  }
}
