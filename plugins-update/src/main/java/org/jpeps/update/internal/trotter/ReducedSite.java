package org.jpeps.update.internal.trotter;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A site tensor as the X · a of the paper's Fig. 4: a fixed part with the legs that a gate leaves
 * alone, and a small core with the physical index and the legs on the gate's route.
 *
 * <p>A route's first site has no leg behind it and its last none ahead. Two spare indices of
 * dimension 1, numbers 5 and 6, stand in for those, so that all positions are alike.
 *
 * @param fixed shaped like a site tensor, with p for its first index and 1 on the route's legs
 * @param core with the indices (behind, p, physical, ahead)
 * @param order the seven indices as (four outer ones, behind, physical, ahead)
 */
public record ReducedSite(Tensor fixed, Tensor core, List<Integer> order) {

  /** Splits the tensor at one position of a route; {@code whole} leaves it all in the core. */
  public static ReducedSite split(
      Tensor site, Route route, int position, boolean whole, TensorAlgebra algebra) {
    int behind = position > 0 ? route.step(position - 1).opposite().axis() : 5;
    int ahead = position < route.length() - 1 ? route.step(position).axis() : 6;
    List<Integer> order = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6));
    order.removeAll(List.of(behind, ahead));
    order.addAll(List.of(behind, 0, ahead));

    Tensor ordered = site.fused(1, 1, 1, 1, 1, 0, 0).permute(Ints.toArray(order));
    Tensor matrix = ordered.fused(4, 3);
    Qr qr =
        whole || matrix.dimension(0) <= matrix.dimension(1)
            ? new Qr(Blocks.identity(matrix.leg(0)), matrix)
            : algebra.qr(matrix);
    List<Leg> outer =
        IntStream.rangeClosed(1, 4)
            .mapToObj(axis -> axis == behind || axis == ahead ? Leg.plain(1) : site.leg(axis))
            .toList();
    return new ReducedSite(
        qr.q().transpose().split(1, outer),
        qr.r().split(1, ordered.legs().subList(4, 7)).permute(1, 0, 2, 3),
        order);
  }

  /** The site tensor with another core, whose legs on the route may have new dimensions. */
  public Tensor rebuilt(Tensor newCore, TensorAlgebra algebra) {
    List<Leg> outer =
        order.subList(0, 4).stream()
            .map(axis -> axis < fixed.rank() ? fixed.leg(axis) : Leg.plain(1))
            .toList();
    return algebra
        .contract("po, bpsa -> obsa", fixed.fused(1, 4), newCore)
        .split(0, outer)
        .permute(IntStream.range(0, 7).map(order::indexOf).toArray())
        .fused(1, 1, 1, 1, 3);
  }
}
