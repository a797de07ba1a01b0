package org.jpeps.update;

import java.util.Collections;
import java.util.List;
import org.jpeps.api.tensor.Tensor;

/**
 * An operator to be applied in every repetition of the unit cell, as a matrix product operator.
 *
 * @param factors one for each site of the route, with the indices (behind, out, in, ahead)
 */
record Gate(Route route, List<Tensor> factors) {
  /** The gate that changes nothing, on tensors whose first index has this dimension. */
  static Gate identity(Route route, int dimension) {
    Tensor one = Tensor.identity(dimension).reshape(1, dimension, dimension, 1);
    return new Gate(route, Collections.nCopies(route.length(), one));
  }
}
