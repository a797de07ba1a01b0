package org.jpeps.runtime.internal.setup;

import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;

/** The states that a stage with the square's symmetry sets out from. */
record SymmetricStates(Hamiltonian hamiltonian, Ansatz ansatz, TensorAlgebra algebra) {
  /** The share of a start's norm that must lie within an ansatz. */
  private static final double LEAST_SHARE = 0.5;

  /** The ansatz's own start, if it has one. */
  Optional<Ipeps> start() {
    return ansatz
        .start(hamiltonian)
        .map(tensor -> of(SquareSymmetry.partOf(ansatz.partOf(tensor, hamiltonian))));
  }

  /**
   * The symmetric part of a state's first tensor, with the charges of its east link on all four.
   */
  Ipeps partOf(Ipeps state) {
    Tensor first = state.tensor(0);
    if (!first.hasCharges() && !ansatz.restricts()) {
      return state;
    }
    for (Direction side : Direction.values()) {
      first = first.fitted(side.axis(), first.leg(Direction.EAST.axis()));
    }
    Tensor part = SquareSymmetry.partOf(ansatz.partOf(first, hamiltonian));
    if (ansatz.restricts() && part.norm() < LEAST_SHARE * state.tensor(0).norm()) {
      throw new BadInputException(
          "state.ansatz",
          "the starting state is not of this ansatz, or has its links in another basis. Take the default start");
    }
    return of(part).withSpiral(state.spiral());
  }

  private Ipeps of(Tensor first) {
    return Ipeps.of(
            hamiltonian.cell(),
            SquareSymmetry.tensorsOf(
                first.normalized(), hamiltonian.constraints().sublatticeRotation(), algebra))
        .withConservation(hamiltonian.conservation());
  }
}
