package org.jpeps.update.internal.trotter;

import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Chain;

/**
 * An operator to be applied in every repetition of the unit cell, as a matrix product operator.
 *
 * @param factors one for each site of the route, with the indices (behind, out, in, ahead)
 */
public record Gate(Route route, List<Tensor> factors) {
  /** The chain with this gate applied exactly, which widens its links. */
  public Chain appliedTo(Chain chain, TensorAlgebra algebra) {
    return new Chain(
        IntStream.range(0, chain.length())
            .mapToObj(
                i -> algebra.contract("apsb, kSsl -> (ak)pS(bl)", chain.core(i), factors.get(i)))
            .toList());
  }
}
