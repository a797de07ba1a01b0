package org.jpeps.api.model;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;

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

  /**
   * The product states on the Hamiltonian's cell from which a search for the ground state should
   * set out, the likeliest first.
   */
  default List<Candidate> candidates(Hamiltonian hamiltonian) {
    return List.of(new Candidate(Candidate.MEAN_FIELD, lowest(hamiltonian, Optional.empty())));
  }

  /**
   * The spiral of lowest energy about an axis or, without one, about any that H conserves; empty if
   * there is none.
   */
  default Optional<Spiral> spiral(Hamiltonian hamiltonian, Optional<Spiral.Axis> axis) {
    return Optional.empty();
  }

  /**
   * A doubt if a product state on a larger cell, or a spiral, lies below all those on the
   * Hamiltonian's cell and on the lattice's usual ones.
   */
  default Optional<Doubt> beyond(Hamiltonian hamiltonian) {
    return Optional.empty();
  }

  /**
   * A product state with a name.
   *
   * @param name that of its order
   * @param state the state
   */
  record Candidate(String name, Ipeps state) {
    /** The name of a state that lies below all of the lattice's orders on its cell. */
    public static final String MEAN_FIELD = "mean-field";
  }
}
