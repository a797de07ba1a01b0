package org.jpeps.update;

import java.util.List;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Tensor;

/**
 * An operator to be applied in every repetition of the unit cell, as a matrix product operator.
 *
 * @param factors one for each site of the route, with the indices (behind, out, in, ahead)
 */
record Gate(Route route, List<Tensor> factors) {
  /** The gate that changes nothing in a state. */
  static Gate identity(Route route, Ipeps state) {
    return new Gate(
        route,
        route.sites().stream()
            .map(site -> Blocks.identity(state.tensor(site).leg(0)).fused(0, 1, 1, 0))
            .toList());
  }
}
