package org.jpeps.trials.internal;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;

/**
 * A density at which a trial run is held.
 *
 * @param undoped the particles on each site of a product state
 * @param excess how many more there are to be; negative for holes
 */
record Doping(double undoped, double excess) {
  /** For dilute pairs, exp(κN) changes the excess by the factor exp(4κ). */
  private static final double RESPONSE = 4;

  private static final double LARGEST_EXPONENT = 0.5;

  /** Whether H has fermions whose number its states leave open. */
  static boolean isFree(Hamiltonian hamiltonian) {
    return hamiltonian.hasFermions()
        && hamiltonian.space().operators().containsKey(Filling.NUMBER)
        && !hamiltonian.conservation().orElseThrow().names().contains(Filling.NUMBER);
  }

  /** The most particles that a physical site holds. */
  static double capacity(Hamiltonian hamiltonian) {
    return Doubles.max(hamiltonian.space().operator(Filling.NUMBER).toArray());
  }

  double target() {
    return undoped + excess;
  }

  Doping times(double factor) {
    return new Doping(undoped, factor * excess);
  }

  /** exp(κN)|state⟩, with the κ that takes a state with these values towards the target. */
  Ipeps restored(Ipeps state, LocalValues values, Hamiltonian hamiltonian) {
    double exponent =
        Doubles.constrainToRange(
            (target() - values.particlesPerSite()) / (RESPONSE * Math.abs(excess)),
            -LARGEST_EXPONENT,
            LARGEST_EXPONENT);
    return Filling.withFugacity(state, exponent, hamiltonian);
  }

  @Override
  public String toString() {
    return "n = "
        + new BigDecimal(target(), new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
