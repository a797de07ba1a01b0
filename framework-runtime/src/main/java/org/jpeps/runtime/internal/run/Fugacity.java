package org.jpeps.runtime.internal.run;

import com.google.common.primitives.Doubles;
import java.util.function.ToDoubleFunction;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InfiniteTemperature;
import org.jpeps.api.state.Ipeps;

/**
 * What holds a thermal state at its filling. H conserves the number N of particles, so exp(−βH +
 * κN) follows from exp(−βH) by an operator on each site, which can be applied at any β. The
 * chemical potential is κ / β.
 *
 * @param exponent κ
 * @param slope dκ/dβ, from which the next step's is predicted
 * @param response dn/dκ, as the last correction found it
 */
record Fugacity(double exponent, double slope, double response) {
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_CORRECTIONS = 20;
  private static final double LARGEST_CORRECTION = 1;

  /** A state, and the fugacity that it holds. */
  record Held(Ipeps state, Fugacity fugacity, boolean reached) {}

  /** With the response of free fermions. */
  static Fugacity atInfiniteTemperature(Hamiltonian hamiltonian) {
    return new Fugacity(InfiniteTemperature.of(hamiltonian).logFugacity(), 0, 0.25);
  }

  /** After a step of τ in β, without a measurement. */
  Held predicted(Ipeps stepped, double tau, Hamiltonian hamiltonian) {
    return new Held(
        changed(stepped, slope * tau, hamiltonian),
        new Fugacity(exponent + slope * tau, slope, response),
        true);
  }

  /**
   * At the filling, by secants.
   *
   * @param span the β since the last correction
   * @param density of a state in its converged environment
   */
  Held corrected(
      Ipeps predicted, double span, Hamiltonian hamiltonian, ToDoubleFunction<Ipeps> density) {
    double target = hamiltonian.constraints().meanFilling().orElseThrow().perSite();
    Ipeps state = predicted;
    double missing = target - density.applyAsDouble(state);
    double total = 0;
    double gradient = response;
    for (int i = 0; i < MOST_CORRECTIONS && Math.abs(missing) > TOLERANCE; i++) {
      double change =
          Doubles.constrainToRange(missing / gradient, -LARGEST_CORRECTION, LARGEST_CORRECTION);
      total += change;
      state = changed(predicted, total, hamiltonian);
      double left = target - density.applyAsDouble(state);
      gradient = (missing - left) / change > 0 ? (missing - left) / change : gradient;
      missing = left;
    }
    return new Held(
        state,
        new Fugacity(exponent + total, slope + total / span, gradient),
        Math.abs(missing) <= TOLERANCE);
  }

  /** A purification is half of the density matrix. */
  private static Ipeps changed(Ipeps state, double change, Hamiltonian hamiltonian) {
    return Filling.withFugacity(state, change / 2, hamiltonian);
  }
}
