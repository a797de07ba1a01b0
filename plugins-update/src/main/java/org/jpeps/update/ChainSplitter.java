package org.jpeps.update;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/** Turns a chain's matrix back into cores, by a truncated SVD across each link. */
final class ChainSplitter {
  /** Smaller singular values carry less than 1e-20 of the norm, and their inverses only noise. */
  private static final double CUTOFF = 1e-10;

  private final TensorAlgebra algebra;
  private final Truncation truncation;

  /**
   * Cores that share each link's singular values evenly.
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

  /**
   * Splits a matrix into cores with the p and physical dimensions of {@code like}. Every link is
   * cut from the whole matrix, so neither end of a longer chain is favoured.
   */
  Split split(Tensor matrix, Chain like) {
    int n = like.length();
    List<Svd> cuts = new ArrayList<>();
    double discarded = 0;
    for (int cut = 1; cut < n; cut++) {
      Tensor sorted =
          matrix.reshape(
              like.extent(1, 0, cut), like.extent(1, cut, n), like.extent(2, 0, cut), -1);
      Svd svd = algebra.svd(algebra.contract("pqst -> (ps)(qt)", sorted));
      discarded += truncation.discardedWeight(svd.values());
      cuts.add(truncation.apply(svd));
    }
    Svd first = cuts.get(0);
    Svd last = cuts.get(n - 2);
    List<Tensor> cores = new ArrayList<>();
    cores.add(first.leftHalf().reshape(1, like.extent(1, 0, 1), like.extent(2, 0, 1), -1));
    if (n == 3) {
      cores.add(middle(first, last, like));
    }
    cores.add(last.rightHalf().reshape(-1, like.extent(1, n - 1, n), like.extent(2, n - 1, n), 1));
    return new Split(new Chain(cores), cuts.stream().map(Svd::values).toList(), discarded);
  }

  /** What is right of the first cut, projected on what the last cut keeps. */
  private Tensor middle(Svd first, Svd last, Chain like) {
    int[] inner = like.core(1).shape();
    int[] end = like.core(2).shape();
    Tensor rest = first.rightHalf().reshape(-1, inner[1], end[1], inner[2], end[2]);
    Tensor dual = last.vh().conj().scaled(0, last.values().sqrt().pseudoInverse(0));
    return algebra.contract("apqst, bqt -> apsb", rest, dual.reshape(-1, end[1], end[2]));
  }

  /**
   * Turns each link's basis towards the one it had before. That is a gauge change only, and lets
   * the environment's next truncation start from its last.
   */
  Chain aligned(Chain chain, Chain before) {
    Chain result = chain;
    for (int link = 0; link < chain.length() - 1; link++) {
      Tensor core = result.core(link);
      if (core.hasShapeOf(before.core(link))) {
        Tensor overlap = algebra.contract("apsi, apsj -> ij", core.conj(), before.core(link));
        Tensor turn = algebra.qr(overlap).q();
        result =
            result
                .with(link, algebra.transform(core, 3, turn.transpose()))
                .with(link + 1, algebra.transform(result.core(link + 1), 0, turn.adjoint()));
      }
    }
    return result;
  }
}
