package org.jpeps.update.internal.trotter;

import com.google.inject.Inject;
import java.util.stream.IntStream;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.api.update.Chain;

/** Truncates each link of a chain to its leading Schmidt values, and shares those evenly. */
public final class ChainSvd {
  /** Smaller singular values carry less than 1e-20 of the norm, and their inverses only noise. */
  private static final double CUTOFF = 1e-10;

  private final TensorAlgebra algebra;
  private final Truncation truncation;

  @Inject
  ChainSvd(TensorAlgebra algebra, BondDimension bondDimension) {
    this.algebra = algebra;
    this.truncation = new Truncation(bondDimension.value(), CUTOFF, 0);
  }

  public Truncation truncation() {
    return truncation;
  }

  public Chain.Truncated split(Chain chain) {
    return chain.truncated(truncation, algebra);
  }

  /**
   * Rotates each link's basis towards the one it had before. That is a gauge change only, and lets
   * the environment's next truncation start from its last.
   */
  public Chain aligned(Chain chain, Chain before) {
    Chain result = chain;
    for (int link = 0; link < chain.length() - 1; link++) {
      Tensor core = result.core(link);
      Tensor old = before.core(link);
      if (core.dimension(3) == old.dimension(3)
          && IntStream.range(0, 3).allMatch(axis -> core.leg(axis).equals(old.leg(axis)))) {
        Tensor rotation =
            algebra
                .qr(
                    algebra.contract(
                        "ai, aj -> ij", Bras.ofMatrix(core.fused(3, 1)), old.fused(3, 1)))
                .q();
        // It is smaller if the link's sectors have changed.
        result =
            rotation.dimension(1) < core.dimension(3)
                ? result
                : result.inserted(link, rotation, rotation.adjoint(), algebra);
      }
    }
    return result;
  }
}
