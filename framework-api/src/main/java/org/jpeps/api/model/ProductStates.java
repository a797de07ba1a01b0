package org.jpeps.api.model;

import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;

/** Finds a model's product state, for injection into starting states that go on from one. */
public interface ProductStates {
  /**
   * Refuses an order that the lattice lacks or the cell cannot hold. Without one, refuses a cell
   * that cannot hold the order which the model favours.
   *
   * @throws BadInputException naming a cell that would work
   */
  void check(Hamiltonian hamiltonian, Optional<String> order);

  /** The product state of lowest energy that is reached from one order, or from any that fits. */
  Ipeps lowest(Hamiltonian hamiltonian, Optional<String> order);
}
