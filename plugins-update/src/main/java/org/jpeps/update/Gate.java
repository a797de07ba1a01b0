package org.jpeps.update;

import java.util.List;
import org.jpeps.api.tensor.Tensor;

/**
 * An operator to be applied in every repetition of the unit cell, as a matrix product operator.
 *
 * @param factors one for each site of the route, with the indices (behind, out, in, ahead)
 */
record Gate(Route route, List<Tensor> factors) {}
