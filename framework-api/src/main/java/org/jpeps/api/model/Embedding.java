package org.jpeps.api.model;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/** Puts an operator on some of a row of physical sites, and the identity on the others. */
record Embedding(Leg site, int sites) {
  Embedding(int dimension, int sites) {
    this(Leg.plain(dimension), sites);
  }

  /** A matrix, whose sites go to the places {@code acting}. */
  Tensor ofMatrix(Tensor operator, List<Integer> acting) {
    int size = IntMath.pow(site.dimension(), sites);
    return ofFactor(operator.reshape(1, operator.dimension(0), -1, 1), acting).reshape(size, size);
  }

  /** Likewise a factor with the indices (behind, out, in, ahead). */
  Tensor ofFactor(Tensor factor, List<Integer> acting) {
    List<Integer> places = new ArrayList<>(acting);
    IntStream.range(0, sites).filter(place -> !acting.contains(place)).forEach(places::add);
    int size = IntMath.pow(site.dimension(), sites);
    int behind = factor.dimension(0);
    int ahead = factor.dimension(3);
    int[] shape = new int[2 * sites + 2];
    Arrays.fill(shape, site.dimension());
    shape[0] = behind;
    shape[sites + 1] = ahead;
    int[] order = new int[shape.length];
    for (int place = 0; place < sites; place++) {
      order[1 + place] = 1 + places.indexOf(place);
      order[1 + sites + place] = 2 + sites + places.indexOf(place);
    }
    order[2 * sites + 1] = sites + 1;
    return factor
        .permute(0, 1, 3, 2)
        .reshape(behind * factor.dimension(1), -1)
        .kron(Blocks.identity(site.power(sites - acting.size())))
        .reshape(shape)
        .permute(order)
        .reshape(behind, size, size, ahead);
  }
}
