package org.jpeps.api.model;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * The state at β = 0, in which each site has all its states alike or, at a mean filling, with the
 * weights exp(κn).
 *
 * @param logFugacity κ
 */
public record InfiniteTemperature(Hamiltonian hamiltonian, double logFugacity) {
  private static final double LARGEST_EXPONENT = 20;
  private static final int BISECTIONS = 60;

  /**
   * That of a Hamiltonian, with its {@link Constraints#meanFilling}.
   *
   * @throws BadInputException if no finite κ gives that
   */
  public static InfiniteTemperature of(Hamiltonian hamiltonian) {
    Optional<Filling> filling = hamiltonian.constraints().meanFilling();
    if (filling.isEmpty()) {
      return new InfiniteTemperature(hamiltonian, 0);
    }
    double low = -LARGEST_EXPONENT;
    double high = LARGEST_EXPONENT;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      boolean below =
          new InfiniteTemperature(hamiltonian, middle).density() < filling.get().perSite();
      low = below ? middle : low;
      high = below ? high : middle;
    }
    if (low == -LARGEST_EXPONENT || high == LARGEST_EXPONENT) {
      throw new BadInputException(
          Filling.KEY,
          "a thermal state has neither all its sites empty nor all full, and no more particles than that");
    }
    return new InfiniteTemperature(hamiltonian, low);
  }

  /** Its purification, in which each tensor is entangled with its ancilla. */
  public Ipeps state() {
    int d = hamiltonian.dimension();
    List<Tensor> roots =
        hamiltonian.cell().sites().stream()
            .map(site -> Tensor.identity(d).scaled(0, weights(site).sqrt()))
            .toList();
    return hamiltonian.charged(Ipeps.product(hamiltonian.cell(), roots).withAncilla(d));
  }

  /** The entropy for each physical site. */
  public double entropy() {
    return hamiltonian.cell().sites().stream()
            .flatMapToDouble(site -> Arrays.stream(probabilities(site).toArray()))
            .filter(p -> p > 0)
            .map(p -> -p * Math.log(p))
            .sum()
        / hamiltonian.physicalSites();
  }

  private double density() {
    double sum = 0;
    for (int site : hamiltonian.cell().sites()) {
      sum +=
          Tensor.diagonal(probabilities(site).toArray())
              .inner(Tensor.diagonal(Filling.counts(hamiltonian, site).toArray()))
              .re();
    }
    return sum / hamiltonian.physicalSites();
  }

  private Spectrum probabilities(int site) {
    return weights(site).sqrt().normalized().map(root -> root * root);
  }

  /** The largest is 1. */
  private Spectrum weights(int site) {
    Spectrum used = hamiltonian.usedStates(site);
    if (logFugacity == 0) {
      return used;
    }
    Spectrum exponents = Filling.counts(hamiltonian, site).map(n -> logFugacity * n);
    double largest = Doubles.max(exponents.toArray());
    return Spectrum.of(
        IntStream.range(0, used.size())
            .mapToDouble(i -> used.get(i) * Math.exp(exponents.get(i) - largest))
            .toArray());
  }
}
