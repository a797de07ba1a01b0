package org.jpeps.update;

import com.google.common.collect.Streams;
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

  /**
   * What the larger χ may take back, in the landscape's unit, beyond what it took from the start.
   */
  private static final double ALLOWED = 5e-5;

  /** Of audited energies this close, the state with the smaller gradient is the better. */
  private static final double EQUAL = 1e-9;

  /** The same for a state on the way, which the larger χ may happen to like a little better. */
  private static final double NOISE = 2e-6;

  private static final int FIRST_INTERVAL = 32;
  private static final int MOST_SETBACKS = 4;
  private static final String BEST = "best";
  private static final String BEST_PITCH = "bestPitch";

  /** Makes the state that the search was given the one to beat. */
  void open(Descent search) {
    Landscape.Point own = landscape.at(search.state(), Optional.of(search.inner()), TOLERANCE);
    Landscape.Point audited = landscape.audited(search.state(), FACTOR, TOLERANCE);
    search.set(Descent.Tally.ALLOWANCE, ALLOWED + Math.max(0, audited.energy() - own.energy()));
    keepAsBest(search, audited.energy());
  }

  /** Each setback halves the interval, so that the search gets as far as χ lets it. */
  boolean isDue(Descent search) {
    return search.get(Descent.Tally.UNAUDITED)
        >= FIRST_INTERVAL >> (int) search.get(Descent.Tally.SETBACKS);
  }

  boolean hasGivenUp(Descent search) {
    return search.get(Descent.Tally.SETBACKS) > MOST_SETBACKS;
  }

  /** The audited energy of the present state; empty, and a setback, if too much is taken back. */
  OptionalDouble check(Descent search) {
    double energy = landscape.audited(search.state(), FACTOR, TOLERANCE).energy();
    double takenBack = energy - search.get(Descent.Tally.LOWEST);
    search.set(Descent.Tally.UNAUDITED, 0);
    if (!(takenBack <= search.get(Descent.Tally.ALLOWANCE))) {
      search.count(Descent.Tally.SETBACKS);
      search.set(Descent.Tally.TAKEN_BACK, takenBack * landscape.unit());
      return OptionalDouble.empty();
    }
    boolean flatter =
        search.get(Descent.Tally.GRADIENT_NORM) < search.get(Descent.Tally.BEST_GRADIENT_NORM);
    double slack = !flatter ? -EQUAL : search.is(Descent.Tally.BEST_IS_STATIONARY) ? EQUAL : NOISE;
    if (energy < search.get(Descent.Tally.BEST_ENERGY) + slack) {
      keepAsBest(search, energy);
    }
    return OptionalDouble.of(energy);
  }

  /** Puts the search at its best state, from which it will not go on. */
  void settleOnBest(Descent search) {
    if (!isAtBest(search)) {
      search.moveTo(landscape.converged(best(search)));
      search.set(Descent.Tally.GRADIENT_NORM, search.get(Descent.Tally.BEST_GRADIENT_NORM));
      search.set(Descent.Tally.STATIONARY, search.is(Descent.Tally.BEST_IS_STATIONARY));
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

  private static void keepAsBest(Descent search, double energy) {
    search.keep(BEST, search.state().tensors());
    search
        .state()
        .spiral()
        .ifPresent(
            spiral ->
                search.keep(BEST_PITCH, Tensor.real(new double[] {spiral.qx(), spiral.qy()}, 2)));
    search.set(Descent.Tally.BEST_ENERGY, energy);
    search.set(Descent.Tally.BEST_GRADIENT_NORM, search.get(Descent.Tally.GRADIENT_NORM));
    search.set(Descent.Tally.BEST_IS_STATIONARY, search.is(Descent.Tally.STATIONARY));
  }
}
