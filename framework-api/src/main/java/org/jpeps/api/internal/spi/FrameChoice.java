package org.jpeps.api.internal.spi;

import java.util.List;
import org.jpeps.api.model.Hamiltonian;

/** Chooses among the forms that one Hamiltonian takes in several rotating frames. */
public interface FrameChoice {
  /** Whether each term is real, and is matched by another after a quarter turn and in a mirror. */
  boolean hasSquareSymmetry(Hamiltonian hamiltonian);

  /** The frames whose product state is lowest, in the order given. */
  List<Hamiltonian> lowest(List<Hamiltonian> frames);

  /**
   * The frames of one tensor, with that first in which a symmetric tensor gains most by
   * entanglement.
   */
  List<Hamiltonian> byFluctuations(List<Hamiltonian> frames);
}
