package org.jpeps.api.model;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Seed;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;

/** Where an evolution starts: the kind {@code state.initial}. */
public interface InitialState {
  /** The cell that this state comes on, which is then the default; empty if it takes any. */
  default Optional<UnitCell> cell() {
    return Optional.empty();
  }

  /**
   * Refuses, before any work, a Hamiltonian for which {@link #prepare} could not succeed.
   *
   * @throws BadInputException with the reason
   */
  default void check(Hamiltonian hamiltonian) {}

  /**
   * A state on the Hamiltonian's cell, with its physical dimension and no link above the injected
   * {@link BondDimension}. It is the same each time for one {@link Seed}.
   */
  Ipeps prepare(Hamiltonian hamiltonian);

  /**
   * Whether this start leaves the choice of order to the run. The run then has the lattice's orders
   * compete, and calls {@link #prepareFrom} in place of {@link #prepare}.
   */
  default boolean leavesOrderOpen() {
    return false;
  }

  /** As {@link #prepare}, from the state that won, which is on the Hamiltonian's cell. */
  default Ipeps prepareFrom(Ipeps winner, Hamiltonian hamiltonian) {
    return winner;
  }

  /**
   * What stands in for this start on a cell that gates cannot act on, before an update that needs
   * none.
   */
  default InitialState withoutGates() {
    return this;
  }

  /**
   * Whether it gives tensors with the charges of {@link Hamiltonian#conservation}. If not, {@code
   * state.symmetry} is refused.
   */
  default boolean takesBlocks() {
    return false;
  }

  /** What is uncertain about this state, such as a guess at how its file is meant. */
  default List<Doubt> doubts() {
    return List.of();
  }
}
