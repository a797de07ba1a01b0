package org.jpeps.update;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/** Truncates each link of a chain to its leading Schmidt values, and shares those evenly. */
final class ChainSplitter {
  /** Smaller singular values carry less than 1e-20 of the norm, and their inverses only noise. */
  private static final double CUTOFF = 1e-10;

  private final TensorAlgebra algebra;
  private final Truncation truncation;

  /**
   * A truncated chain.
   *
   * @param values those of each link
   * @param discardedWeight the sum over the links
   */
  record Split(Chain chain, List<Spectrum> values, double discardedWeight) {}

  @Inject
  ChainSplitter(TensorAlgebra algebra, BondDimension bondDimension) {
    this.algebra = algebra;
    this.truncation = new Truncation(bondDimension.value(), CUTOFF, 0);
  }

  /** Every link is cut from the untruncated chain, so neither end of a longer one is favoured. */
  Split split(Chain chain) {
    List<Tensor> fromLeft = roots(chain.cores());
    List<Tensor> mirrored =
        Lists.reverse(chain.cores()).stream().map(core -> core.permute(3, 1, 2, 0)).toList();
    List<Tensor> fromRight = Lists.reverse(roots(mirrored));
    Chain result = chain;
    List<Spectrum> values = new ArrayList<>();
    double discarded = 0;
    for (int link = 0; link < chain.length() - 1; link++) {
      Tensor left = fromLeft.get(link);
      Tensor right = fromRight.get(link);
      Svd all = algebra.svd(algebra.contract("ik, jk -> ij", left, right));
      Svd svd = truncation.apply(all);
      Spectrum inverseRoots = svd.values().sqrt().pseudoInverse(0);
      result =
          result.regauged(
              link,
              algebra.multiply(Bras.ofMatrix(svd.vh()), right).scaled(0, inverseRoots),
              algebra.multiply(svd.u().adjoint(), left).scaled(0, inverseRoots),
              algebra);
      values.add(svd.values());
      discarded += truncation.discardedWeight(all.values());
    }
    return new Split(result, values, discarded);
  }

  /**
   * For each link, all that lies before it, up to an isometry: a matrix with the link for columns.
   */
  private List<Tensor> roots(List<Tensor> cores) {
    List<Tensor> roots = new ArrayList<>();
    for (int link = 0; link < cores.size() - 1; link++) {
      Tensor core =
          link == 0 ? cores.get(0) : algebra.transform(cores.get(link), 0, roots.get(link - 1));
      Tensor matrix = core.fused(3, 1);
      roots.add(matrix.dimension(0) <= matrix.dimension(1) ? matrix : algebra.qr(matrix).r());
    }
    return roots;
  }

  /**
   * Turns each link's basis towards the one it had before. That is a gauge change only, and lets
   * the environment's next truncation start from its last.
   */
  Chain aligned(Chain chain, Chain before) {
    Chain result = chain;
    for (int link = 0; link < chain.length() - 1; link++) {
      Tensor core = result.core(link);
      Tensor old = before.core(link);
      if (core.dimension(3) == old.dimension(3)
          && IntStream.range(0, 3).allMatch(axis -> core.leg(axis).equals(old.leg(axis)))) {
        Tensor turn =
            algebra
                .qr(
                    algebra.contract(
                        "ai, aj -> ij", Bras.ofMatrix(core.fused(3, 1)), old.fused(3, 1)))
                .q();
        // It is smaller if the link's sectors have changed.
        result =
            turn.dimension(1) < core.dimension(3)
                ? result
                : result.regauged(link, turn.transpose(), turn.adjoint(), algebra);
      }
    }
    return result;
  }
}
