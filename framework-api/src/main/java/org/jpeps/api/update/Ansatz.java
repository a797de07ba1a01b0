package org.jpeps.api.update;

import java.util.Optional;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;

/**
 * A linear space of site tensors, within which the variational update stays: the kind {@code
 * state.ansatz}. One that restricts anything needs a scheme with the square's symmetry.
 */
public interface Ansatz {
  /**
   * Options that leave no choice of {@code state.D} implement this, and it may then be left out.
   */
  interface Links {
    /** The dimension of every link. */
    int bondDimension();
  }

  /** Whether any tensor lies outside it. Trial runs, which know no ansatz, are then not made. */
  default boolean restricts() {
    return true;
  }

  /**
   * Whether a symmetry beyond its charges puts the values of an environment into multiplets. CTMRG
   * then cuts only at a clear gap.
   */
  default boolean hasMultiplets() {
    return false;
  }

  /**
   * The charges that its tensors carry, in place of those of {@code state.symmetry}.
   *
   * @throws org.jpeps.api.BadInputException if it cannot serve the Hamiltonian
   */
  default Optional<Conservation> conservation(Hamiltonian dense) {
    return Optional.empty();
  }

  /**
   * The orthogonal projection onto it, with its own legs and charge. It commutes with {@link
   * SquareSymmetry#partOf}.
   */
  Tensor partOf(Tensor site, Hamiltonian hamiltonian);

  /** A tensor whose part is a good start; empty to leave that to {@code state.initial}. */
  default Optional<Tensor> start(Hamiltonian hamiltonian) {
    return Optional.empty();
  }
}
