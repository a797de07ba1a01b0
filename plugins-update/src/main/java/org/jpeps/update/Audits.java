package org.jpeps.update;

import com.google.common.collect.Streams;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Tensor;

/**
 * A descent exploits the errors of a finite χ, and can reach energies below the true ground
 * state's. So now and then the state is measured from scratch at a larger χ. The best that has
 * passed is kept, and a search that fails goes back to it.
 */
record Audits(Landscape landscape) {
  /** The larger χ, as a multiple of the search's. */
  static final double FACTOR = 2;

  private static final double TOLERANCE = 1e-7;

  /** A larger residual leaves the energy too uncertain to judge by, and that is then doubted. */
  private static final double CONCLUSIVE = 1e-6;

  /**
   * What the larger χ may take back, in the landscape's unit, beyond what it took from the start.
   */
  private static final double ALLOWED = 5e-5;

  /** Of audited energies this close, the state with the smaller gradient is the better. */
  private static final double EQUAL = 1e-9;

  /** The same for a state on the way, which the larger χ may happen to like a little better. */
  private static final double NOISE = 2e-6;

  /** What a shake must gain to be worth another, and a complex state to replace a real one. */
  static final double WORTHWHILE = 1e-5;

  private static final int FIRST_INTERVAL = 32;
  private static final int MOST_SETBACKS = 4;
  private static final String BEST = "best";
  private static final String BEST_PITCH = "bestPitch";

  /** What is known of the present state's gradient, and where it is kept for the best state. */
  private static final Map<Descent.Tally, Descent.Tally> OF_BEST =
      Map.of(
          Descent.Tally.ENERGY, Descent.Tally.BEST_OWN_ENERGY,
          Descent.Tally.GRADIENT_NORM, Descent.Tally.BEST_GRADIENT_NORM,
          Descent.Tally.STATIONARY, Descent.Tally.BEST_IS_STATIONARY,
          Descent.Tally.ENVIRONMENT_RESIDUAL, Descent.Tally.BEST_ENVIRONMENT_RESIDUAL,
          Descent.Tally.ADJOINT_UNSOLVED, Descent.Tally.BEST_ADJOINT_UNSOLVED);

  /** Makes the state that the search was given the one to beat. */
  void open(Descent search) {
    Landscape.Point own = landscape.at(search.state(), Optional.of(search.inner()), TOLERANCE);
    Landscape.Point audited = audited(search);
    boolean known = own.residualAbove(CONCLUSIVE) == 0 && audited.residualAbove(CONCLUSIVE) == 0;
    search.set(
        Descent.Tally.ALLOWANCE,
        ALLOWED + (known ? Math.max(0, audited.energy() - own.energy()) : 0));
    keepAsBest(search, audited);
  }

  /** Each setback halves the interval, so that the search gets as far as χ lets it. */
  boolean isDue(Descent search) {
    return search.get(Descent.Tally.UNAUDITED)
        >= FIRST_INTERVAL >> (int) search.get(Descent.Tally.SETBACKS);
  }

  static boolean hasGivenUp(Descent search) {
    return search.get(Descent.Tally.SETBACKS) > MOST_SETBACKS;
  }

  /** The audited energy of the present state; empty, and a setback, if too much is taken back. */
  OptionalDouble check(Descent search) {
    Landscape.Point audited = audited(search);
    double takenBack = audited.energy() - search.get(Descent.Tally.LOWEST);
    boolean passed = takenBack <= search.get(Descent.Tally.ALLOWANCE);
    search.set(Descent.Tally.UNAUDITED, 0);
    if (passed && audited.energy() < search.get(Descent.Tally.BEST_ENERGY) + slack(search)) {
      keepAsBest(search, audited);
    } else if (audited.residualAbove(CONCLUSIVE) != 0) {
      keepAsUnjudged(search, audited);
    }
    if (passed) {
      return OptionalDouble.of(audited.energy());
    }
    search.count(Descent.Tally.SETBACKS);
    if (isDueToChi(search, audited)) {
      search.set(Descent.Tally.TAKEN_BACK, takenBack * landscape.unit());
    }
    return OptionalDouble.empty();
  }

  /** Whether the present state is complex, and has yet to beat a real one. */
  static boolean challengesRealState(Descent search) {
    return search.state().isComplex() && search.list(BEST).stream().noneMatch(Tensor::isComplex);
  }

  /** Whether the present state lies clearly below the best, at the search's own χ. */
  static boolean isBelowBest(Descent search, double margin) {
    return search.get(Descent.Tally.ENERGY) < search.get(Descent.Tally.BEST_OWN_ENERGY) - margin;
  }

  /** Whether an audit that did not converge may have cost the search a lower state. */
  static boolean mayHaveLostState(Descent search) {
    return search.is(Descent.Tally.UNJUDGED_RESIDUAL)
        && search.get(Descent.Tally.UNJUDGED_ENERGY)
            < search.get(Descent.Tally.BEST_OWN_ENERGY) - WORTHWHILE;
  }

  /** Whether the larger χ moves the best state's energy by more than an audit resolves. */
  static boolean chiMovesBest(Descent search) {
    return Math.abs(
            search.get(Descent.Tally.BEST_ENERGY) - search.get(Descent.Tally.BEST_OWN_ENERGY))
        > TOLERANCE;
  }

  /** Puts the search at its best state, from which it will not go on. */
  void settleOnBest(Descent search) {
    if (!isAtBest(search)) {
      search.moveTo(landscape.converged(best(search)));
      OF_BEST.forEach((present, best) -> search.set(present, search.get(best)));
    }
  }

  Ipeps best(Descent search) {
    Ipeps state = search.state().withTensors(search.list(BEST));
    return state.withSpiral(
        state
            .spiral()
            .map(
                now ->
                    search
                        .vector(BEST_PITCH)
                        .map(q -> new Spiral(q.get(0).re(), q.get(1).re(), now.axis()))
                        .orElse(now)));
  }

  private static boolean isAtBest(Descent search) {
    return Streams.zip(
            search.list(BEST).stream(),
            search.state().tensors().stream(),
            (best, now) -> best.hasShapeOf(now) && best.minus(now).norm() == 0)
        .allMatch(same -> same);
  }

  private Landscape.Point audited(Descent search) {
    return landscape.audited(search.state(), FACTOR, TOLERANCE, CONCLUSIVE);
  }

  /**
   * A descent can also follow a fixed point that has lost its lead. A search from scratch at its
   * own χ then takes back just as much as one at a larger χ.
   */
  private boolean isDueToChi(Descent search, Landscape.Point audited) {
    double fresh = landscape.audited(search.state(), 1, TOLERANCE, CONCLUSIVE).energy();
    return !(Math.abs(audited.energy() - fresh) <= NOISE);
  }

  /** How far above the best the present state may lie and still replace it. */
  private static double slack(Descent search) {
    if (challengesRealState(search)) {
      return -WORTHWHILE;
    }
    boolean flatter =
        search.hasExactGradient()
            && search.get(Descent.Tally.GRADIENT_NORM)
                < search.get(Descent.Tally.BEST_GRADIENT_NORM);
    return !flatter ? -EQUAL : search.is(Descent.Tally.BEST_IS_STATIONARY) ? EQUAL : NOISE;
  }

  private static void keepAsBest(Descent search, Landscape.Point audited) {
    search.keep(BEST, search.state().tensors());
    search
        .state()
        .spiral()
        .ifPresent(
            spiral ->
                search.keep(BEST_PITCH, Tensor.real(new double[] {spiral.qx(), spiral.qy()}, 2)));
    search.set(Descent.Tally.BEST_ENERGY, audited.energy());
    search.set(Descent.Tally.BEST_AUDIT_RESIDUAL, audited.residualAbove(CONCLUSIVE));
    OF_BEST.forEach((present, best) -> search.set(best, search.get(present)));
  }

  private static void keepAsUnjudged(Descent search, Landscape.Point audited) {
    double energy = search.get(Descent.Tally.ENERGY);
    if (!search.is(Descent.Tally.UNJUDGED_RESIDUAL)
        || energy < search.get(Descent.Tally.UNJUDGED_ENERGY)) {
      search.set(Descent.Tally.UNJUDGED_ENERGY, energy);
      search.set(Descent.Tally.UNJUDGED_RESIDUAL, audited.convergence().residual());
    }
  }
}
