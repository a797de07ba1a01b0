package org.jpeps.api.model;

import java.util.List;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.UnitCell;

/**
 * A model of classical statistical mechanics on the square lattice. A run contracts its partition
 * function, and needs no state and no update.
 */
public interface ClassicalModel extends Model {
  /** The cell that it gets if the configuration names none. */
  UnitCell usualCell();

  /**
   * Its tensors on a cell.
   *
   * @throws BadInputException if the cell cannot hold them
   */
  PartitionFunction on(UnitCell cell);

  @Override
  default SiteSpace space() {
    throw new BadInputException(
        "model.type", "a classical model has no Hamiltonian of a quantum state");
  }

  @Override
  default List<Term> terms() {
    return List.of();
  }
}
