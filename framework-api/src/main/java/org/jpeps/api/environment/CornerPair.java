package org.jpeps.api.environment;

import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * One matrix for each side of a {@link Cut}.
 *
 * @param north from the cut, or from what lies towards it, outwards
 * @param south likewise
 */
public record CornerPair(Tensor north, Tensor south) {
  /** A function of each. */
  public CornerPair map(UnaryOperator<Tensor> function) {
    return new CornerPair(function.apply(north), function.apply(south));
  }

  /** The products with the next pair. */
  public CornerPair times(CornerPair next, TensorAlgebra algebra) {
    return new CornerPair(algebra.multiply(north, next.north), algebra.multiply(south, next.south));
  }
}
