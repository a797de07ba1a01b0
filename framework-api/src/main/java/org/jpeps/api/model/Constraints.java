package org.jpeps.api.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * What is fixed about the states of a Hamiltonian, beyond the quantities that they conserve.
 *
 * @param filling the density, as their charges fix it
 * @param magnetisation likewise Sz
 * @param meanFilling the density that a thermal state has on average
 * @param sublatticeRotation for a checkerboard with the square's symmetry, the matrix that makes
 *     its second tensor of the first
 */
public record Constraints(
    Optional<Filling> filling,
    Optional<Magnetisation> magnetisation,
    Optional<Filling> meanFilling,
    Optional<Tensor> sublatticeRotation) {
  /** Nothing. */
  public static final Constraints NONE = of(Optional.empty(), Optional.empty());

  /** Those of a pure state's charges. */
  public static Constraints of(Optional<Filling> filling, Optional<Magnetisation> magnetisation) {
    return new Constraints(filling, magnetisation, Optional.empty(), Optional.empty());
  }

  /** Whether they fix the value of any charge. */
  public boolean fixCharges() {
    return filling.isPresent() || magnetisation.isPresent();
  }

  /** The same with a sublattice rotation. */
  public Constraints with(Tensor rotation) {
    return new Constraints(filling, magnetisation, meanFilling, Optional.of(rotation));
  }

  /**
   * Refuses a state of a Hamiltonian whose charges have other values.
   *
   * @throws org.jpeps.api.BadInputException with the key at fault
   */
  public void check(Ipeps state, Hamiltonian hamiltonian) {
    filling.ifPresent(given -> given.check(state, hamiltonian.lattice()));
    magnetisation.ifPresent(given -> given.check(state, hamiltonian));
  }

  /** The quantities that they need conserved. */
  List<String> conserved() {
    return Stream.concat(
            filling.or(() -> meanFilling).stream().map(any -> Filling.NUMBER),
            magnetisation.stream().map(any -> Magnetisation.SPIN))
        .toList();
  }
}
