package org.jpeps.api.update;

import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Tensor;

/** Conditions the metric of a fit before the fit is made: the kind {@code gauge}. */
public interface Gauge {
  /**
   * Chooses a basis on each leg, and the metric to use in it. For a positive definite norm the
   * distances must not change; a gauge is free in what it does with a negative or null part. May be
   * called from several threads at once.
   */
  Fixed fix(NormTensor norm);

  /** Whether it works on tensors with charges. If not, {@code state.symmetry} is refused. */
  default boolean takesBlocks() {
    return false;
  }

  /**
   * A change of basis on one leg: the paper's L or R.
   *
   * @param forward takes the leg to the new basis, which may be smaller
   * @param backward takes it back, so that {@code forward · backward} is the identity
   */
  record Basis(Tensor forward, Tensor backward) {}

  /**
   * The choice made.
   *
   * @param norm the metric in the new bases
   * @param bases one for each leg
   */
  record Fixed(NormTensor norm, List<Basis> bases) {
    /** A metric in the bases that it came in. */
    public static Fixed inPlace(NormTensor norm) {
      return new Fixed(
          norm,
          IntStream.range(0, norm.legs())
              .mapToObj(leg -> Tensor.identity(norm.dimension(leg)))
              .map(identity -> new Basis(identity, identity))
              .toList());
    }
  }
}
