package org.jpeps.trials.internal;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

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

  /** The particles for each physical site. */
  static double density(LocalValues values, Hamiltonian hamiltonian) {
    Tensor number = number(hamiltonian);
    return hamiltonian.cell().sites().stream()
            .mapToDouble(site -> number.inner(values.siteDensity(site)).re())
            .sum()
        / hamiltonian.physicalSites();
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
            (target() - density(values, hamiltonian)) / (RESPONSE * Math.abs(excess)),
            -LARGEST_EXPONENT,
            LARGEST_EXPONENT);
    Tensor number = number(hamiltonian);
    Spectrum fugacities =
        Spectrum.of(
            IntStream.range(0, hamiltonian.dimension())
                .mapToDouble(level -> Math.exp(exponent * number.get(level, level).re()))
                .toArray());
    List<Tensor> scaled =
        state.tensors().stream().map(tensor -> tensor.scaled(0, fugacities)).toList();
    return state.withTensors(scaled).withWeights(state.weights());
  }

  private static Tensor number(Hamiltonian hamiltonian) {
    return IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
        .mapToObj(
            place -> hamiltonian.onTensor(hamiltonian.space().operator(Filling.NUMBER), place))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  @Override
  public String toString() {
    return "n = "
        + new BigDecimal(target(), new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
