package org.jpeps.api.model;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.state.UnitCell;

/**
 * A map of a physical lattice onto the square network: the kind {@code lattice}. Each tensor holds
 * the same number of physical sites, the first of which runs slowest in its physical index.
 */
public interface Lattice {
  /** The physical sites in each tensor. */
  int sitesPerTensor();

  /** The bonds that start in the tensor at (x, y). Each bond is listed at one of its ends only. */
  List<Bond> bonds(int x, int y);

  /**
   * The usual cells, simplest first. The default is the first that suits the update and the
   * starting state.
   */
  List<UnitCell> cells();

  /** The usual ordered states, the most likely first. Each must fit one of {@link #cells}. */
  List<Order> orders();

  /**
   * Where the sites truly lie. Without it, pictures show the network, and lengths count tensors
   * only.
   */
  default Optional<Geometry> geometry() {
    return Optional.empty();
  }

  /**
   * Present if the sites can be shared out among the tensors in several ways, and the user has not
   * said which is meant. A state from another program is then doubted, and the text completes the
   * advice "Set lattice.mapping to …".
   */
  default Optional<String> unstatedMapping() {
    return Optional.empty();
  }
}
