package org.jpeps.update;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The cores along a gate's route, joined like a matrix product state. Each has the indices (behind,
 * p, physical, ahead).
 *
 * <pre>
 *   p       p
 *   a ───── b
 *   s       s
 * </pre>
 */
record Chain(List<Tensor> cores) {

  int length() {
    return cores.size();
  }

  Tensor core(int position) {
    return cores.get(position);
  }

  Chain with(int position, Tensor core) {
    List<Tensor> changed = new ArrayList<>(cores);
    changed.set(position, core);
    return new Chain(changed);
  }

  /** The cores from {@code from} up to {@code to} as a single one, which is 1 if there are none. */
  Tensor block(int from, int to, TensorAlgebra algebra) {
    return cores.subList(from, to).stream()
        .reduce((left, right) -> algebra.contract("apsk, kqtb -> a(pq)(st)b", left, right))
        .orElse(Tensor.identity(1).reshape(1, 1, 1, 1));
  }

  /** All cores as one matrix, from their p to their physical indices. */
  Tensor matrix(TensorAlgebra algebra) {
    return block(0, length(), algebra).fused(2, 2);
  }

  /** The chain with a gate applied exactly, which widens its links. */
  Chain evolved(Gate gate, TensorAlgebra algebra) {
    return new Chain(
        IntStream.range(0, length())
            .mapToObj(
                i -> algebra.contract("apsb, kSsl -> (ak)pS(bl)", core(i), gate.factors().get(i)))
            .toList());
  }

  /** The chain with one matrix applied to each end of a link. */
  Chain regauged(int link, Tensor before, Tensor after, TensorAlgebra algebra) {
    return with(link, algebra.transform(core(link), 3, before))
        .with(link + 1, algebra.transform(core(link + 1), 0, after));
  }

  /** The chain with one matrix applied to each core's p. */
  Chain transformed(List<Tensor> matrices, TensorAlgebra algebra) {
    return new Chain(
        IntStream.range(0, length())
            .mapToObj(i -> algebra.transform(core(i), 1, matrices.get(i)))
            .toList());
  }
}
