package org.jpeps.update;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A site tensor as the paper's X · a: a fixed part with the legs that a gate leaves alone, and a
 * small core with the physical index and the legs on the gate's route.
 *
 * <p>A route's first site has no leg behind it and its last none ahead. Two spare indices of
 * dimension 1, numbers 5 and 6, stand in for those, so that all positions are alike.
 *
 * @param fixed shaped like a site tensor, with p for its first index and 1 on the route's legs
 * @param core with the indices (behind, p, physical, ahead)
 * @param order the seven indices as (four outer ones, behind, physical, ahead)
 */
record ReducedSite(Tensor fixed, Tensor core, List<Integer> order) {

  /** Splits the tensor at one position of a route; {@code whole} leaves it all in the core. */
  static ReducedSite split(
      Tensor site, Route route, int position, boolean whole, TensorAlgebra algebra) {
    int behind = position > 0 ? route.step(position - 1).opposite().axis() : 5;
    int ahead = position < route.length() - 1 ? route.step(position).axis() : 6;
    List<Integer> order = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6));
    order.removeAll(List.of(behind, ahead));
    order.addAll(List.of(behind, 0, ahead));

    int[] shape = Ints.concat(site.shape(), new int[] {1, 1});
    int inner = shape[behind] * shape[0] * shape[ahead];
    Tensor matrix = site.reshape(shape).permute(Ints.toArray(order)).reshape(-1, inner);
    int outer = matrix.dimension(0);
    Qr qr =
        whole || outer <= inner
            ? new Qr(Blocks.identity(matrix.leg(0)), matrix)
            : algebra.qr(matrix);
    Tensor core = qr.r().reshape(-1, shape[behind], shape[0], shape[ahead]).permute(1, 0, 2, 3);
    shape[0] = core.dimension(1);
    shape[behind] = 1;
    shape[ahead] = 1;
    return new ReducedSite(qr.q().transpose().reshape(Arrays.copyOf(shape, 5)), core, order);
  }

  /** The site tensor with another core, whose legs on the route may have new dimensions. */
  Tensor rebuilt(Tensor newCore, TensorAlgebra algebra) {
    Tensor joined =
        algebra.contract("po, bpsa -> obsa", fixed.reshape(fixed.dimension(0), -1), newCore);
    int[] legs = Ints.concat(fixed.shape(), new int[] {1, 1});
    int[] shape = new int[7];
    Arrays.setAll(shape, i -> i < 4 ? legs[order.get(i)] : joined.dimension(i - 3));
    Tensor site =
        joined.reshape(shape).permute(IntStream.range(0, 7).map(order::indexOf).toArray());
    return site.reshape(Arrays.copyOf(site.shape(), 5));
  }
}
