package org.jpeps.update;

import org.jpeps.api.tensor.Tensor;

/**
 * An operator to be applied in every repetition of the unit cell.
 *
 * @param matrix on the first indices of the route's tensors, the first site slowest
 */
record Gate(Route route, Tensor matrix) {}
