package org.jpeps.api.update;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * The reduced tensors along a gate's route, joined like a matrix product state: two for a link,
 * three round a corner. Each has the indices (behind, p, physical, ahead), where p leads to the
 * part of its site that the gate leaves alone.
 *
 * <pre>
 *   p       p
 *   a ───── b
 *   s       s
 * </pre>
 *
 * @param cores the paper's a_R and b_L. The outer links of the first and the last have dimension 1
 */
public record Chain(List<Tensor> cores) {
  /**
   * A chain whose links have been truncated.
   *
   * @param chain with the root of each link's values on either end
   * @param values the Schmidt values of each link
   * @param discardedWeight the sum over the links
   */
  public record Truncated(Chain chain, List<Spectrum> values, double discardedWeight) {}

  /** The number of cores. */
  public int length() {
    return cores.size();
  }

  /** One core. */
  public Tensor core(int position) {
    return cores.get(position);
  }

  /** The chain with one core replaced. */
  public Chain with(int position, Tensor core) {
    List<Tensor> changed = new ArrayList<>(cores);
    changed.set(position, core);
    return new Chain(changed);
  }

  /** The cores from {@code from} up to {@code to} as a single one, which is 1 if there are none. */
  public Tensor block(int from, int to, TensorAlgebra algebra) {
    return cores.subList(from, to).stream()
        .reduce((left, right) -> algebra.contract("apsk, kqtb -> a(pq)(st)b", left, right))
        .orElse(Tensor.identity(1).reshape(1, 1, 1, 1));
  }

  /** All cores as one matrix, from their p to their physical indices. */
  public Tensor matrix(TensorAlgebra algebra) {
    return block(0, length(), algebra).fused(2, 2);
  }

  /**
   * The chain with the product of two matrices inserted in a link, which then runs between them.
   */
  public Chain inserted(int link, Tensor left, Tensor right, TensorAlgebra algebra) {
    return with(link, algebra.transform(core(link), 3, left.transpose()))
        .with(link + 1, algebra.transform(core(link + 1), 0, right));
  }

  /** The chain with one matrix applied to each core's p. */
  public Chain transformed(List<Tensor> matrices, TensorAlgebra algebra) {
    return new Chain(
        IntStream.range(0, length())
            .mapToObj(i -> algebra.transform(core(i), 1, matrices.get(i)))
            .toList());
  }

  /**
   * Truncates each link by a plain SVD. Every link is cut from the untruncated chain, so neither
   * end of a longer one is favoured.
   */
  public Truncated truncated(Truncation truncation, TensorAlgebra algebra) {
    List<Tensor> fromLeft = roots(cores, algebra);
    List<Tensor> fromRight =
        Lists.reverse(
            roots(
                Lists.reverse(cores).stream().map(core -> core.permute(3, 1, 2, 0)).toList(),
                algebra));
    Chain result = this;
    List<Spectrum> values = new ArrayList<>();
    double discarded = 0;
    for (int link = 0; link < length() - 1; link++) {
      Tensor left = fromLeft.get(link);
      Tensor right = fromRight.get(link);
      Svd all = algebra.svd(algebra.contract("ik, jk -> ij", left, right));
      Svd svd = truncation.apply(all);
      Spectrum inverseRoots = svd.values().sqrt().pseudoInverse(0);
      result =
          result.inserted(
              link,
              algebra
                  .contract("jk, vj -> kv", right, Bras.ofMatrix(svd.vh()))
                  .scaled(1, inverseRoots),
              algebra.multiply(svd.u().adjoint(), left).scaled(0, inverseRoots),
              algebra);
      values.add(svd.values());
      discarded += truncation.discardedWeight(all.values());
    }
    return new Truncated(result, values, discarded);
  }

  /**
   * For each link, all that lies before it, up to an isometry: a matrix with the link for columns.
   */
  private static List<Tensor> roots(List<Tensor> cores, TensorAlgebra algebra) {
    List<Tensor> roots = new ArrayList<>();
    for (int link = 0; link < cores.size() - 1; link++) {
      Tensor matrix =
          (link == 0 ? cores.get(0) : algebra.transform(cores.get(link), 0, roots.get(link - 1)))
              .fused(3, 1);
      roots.add(matrix.dimension(0) <= matrix.dimension(1) ? matrix : algebra.qr(matrix).r());
    }
    return roots;
  }
}
