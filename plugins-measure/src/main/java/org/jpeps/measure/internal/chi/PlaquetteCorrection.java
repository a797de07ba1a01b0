package org.jpeps.measure.internal.chi;

import static java.util.Objects.requireNonNull;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Plaquettes;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A link read alone has an error from χ on both of its sides, and read within a plaquette on one.
 * So
 *
 * <pre>
 *   E* = E(plaquette on the left) + E(plaquette on the right) − E(link)
 * </pre>
 *
 * lacks the leading error. The same would make the terms on diagonals worse, so they stay as they
 * are.
 */
final class PlaquetteCorrection {
  /** Links whose density matrices have spectra this close are taken to be images of each other. */
  private static final double ALIKE = 1e-2;

  /** Two sides stand for all others if their shifts differ by less than this share. */
  private static final double AGREEMENT = 0.5;

  private final Plaquettes plaquettes;
  private final TensorAlgebra algebra;
  private final Workers workers;

  /**
   * For each physical site.
   *
   * @param energy E* − E
   * @param magnitude the same sum, without the signs of its terms
   * @param spread what may be wrong because some sides stood for others
   */
  record Shift(double energy, double magnitude, double spread) {}

  private record Side(Link link, Direction towards) {}

  @Inject
  PlaquetteCorrection(Plaquettes plaquettes, TensorAlgebra algebra, Workers workers) {
    this.plaquettes = plaquettes;
    this.algebra = algebra;
    this.workers = workers;
  }

  Shift of(Hamiltonian hamiltonian, Environment environment, LocalValues values) {
    Map<Pair, Tensor> shares = hamiltonian.following(environment.state()).onPairs();
    List<Side> sides =
        hamiltonian.cell().links().stream()
            .flatMap(
                link ->
                    Stream.of(
                        new Side(link, link.heading().right()),
                        new Side(link, link.heading().left())))
            .toList();
    ToDoubleFunction<Side> shift =
        side ->
            requireNonNull(shares.get(side.link()))
                    .inner(
                        plaquettes
                            .of(environment, side.link(), side.towards())
                            .minus(values.density(side.link())))
                    .re()
                / hamiltonian.physicalSites();
    // With the square's symmetry all but the first are known already.
    if (Shortcuts.of(environment).hasSquareSymmetry()) {
      return sum(sides.stream().map(shift::applyAsDouble).toList());
    }
    List<Side> sample = List.of(sides.get(0), sides.get(sides.size() - 1));
    List<Double> first = workers.map(sample, shift::applyAsDouble);
    double difference = Math.abs(first.get(0) - first.get(1));
    if (areAlike(hamiltonian, values, shares) && difference <= AGREEMENT * Math.abs(first.get(0))) {
      double energy = sides.size() * (first.get(0) + first.get(1)) / 2;
      return new Shift(energy, Math.abs(energy), sides.size() * difference / 2);
    }
    return sum(
        Stream.concat(
                first.stream(),
                workers.map(sides.subList(1, sides.size() - 1), shift::applyAsDouble).stream())
            .toList());
  }

  private boolean areAlike(Hamiltonian hamiltonian, LocalValues values, Map<Pair, Tensor> shares) {
    List<Tensor> signatures =
        hamiltonian.cell().links().stream()
            .map(
                link -> {
                  Tensor share = requireNonNull(shares.get(link));
                  return Tensor.diagonal(algebra.eighValues(values.density(link)).toArray())
                      .directSum(
                          Tensor.diagonal(
                              share.inner(values.density(link)).re()
                                  / Math.max(share.norm(), Double.MIN_NORMAL)));
                })
            .toList();
    return signatures.stream().allMatch(other -> other.minus(signatures.get(0)).norm() <= ALIKE);
  }

  private static Shift sum(List<Double> shifts) {
    return new Shift(
        shifts.stream().mapToDouble(Double::doubleValue).sum(),
        shifts.stream().mapToDouble(Math::abs).sum(),
        0);
  }
}
