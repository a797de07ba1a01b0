package org.jpeps.api.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/** Puts an operator on some of a row of physical sites, and the identity on the others. */
record Embedding(Leg site, int sites) {
  Embedding(int dimension, int sites) {
    this(Leg.plain(dimension), sites);
  }

  /** A matrix, whose sites go to the places {@code acting}. A dense one stays so. */
  Tensor ofMatrix(Tensor operator, List<Integer> acting) {
    if (site.isGraded() && !operator.hasCharges()) {
      return ofMatrix(charged(operator, acting.size()), acting).dense();
    }
    return ofFactor(operator.fused(0, 1, 1, 0), acting).fused(2, 2);
  }

  /** The part of a dense matrix on so many sites that keeps their charges. */
  Tensor charged(Tensor operator, int count) {
    Leg all = site.power(count);
    return Blocks.part(operator, List.of(all, all.dual()), Charge.NONE);
  }

  /** Likewise a factor with the indices (behind, out, in, ahead). */
  Tensor ofFactor(Tensor factor, List<Integer> acting) {
    List<Integer> places = new ArrayList<>(acting);
    IntStream.range(0, sites).filter(place -> !acting.contains(place)).forEach(places::add);
    int[] order = new int[2 * sites + 2];
    for (int place = 0; place < sites; place++) {
      order[1 + place] = 1 + places.indexOf(place);
      order[1 + sites + place] = 2 + sites + places.indexOf(place);
    }
    order[2 * sites + 1] = sites + 1;
    return factor
        .permute(0, 1, 3, 2)
        .fused(2, 2)
        .kron(Blocks.identity(site.power(sites - acting.size())))
        .split(1, beforeSites(factor.leg(3), site.dual()))
        .split(0, beforeSites(factor.leg(0), site))
        .permute(order)
        .fused(1, sites, sites, 1);
  }

  /** For each basis state of the row, the sign that its fermions gain if its sites are sorted. */
  Spectrum signsOfSorting(Comparator<Integer> order) {
    List<Boolean> odd = site.charges().stream().map(Charge::isOdd).toList();
    return Spectrum.of(
        Lists.cartesianProduct(Collections.nCopies(sites, odd)).stream()
            .mapToDouble(state -> exchanges(state, order) % 2 == 0 ? 1 : -1)
            .toArray());
  }

  private int exchanges(List<Boolean> odd, Comparator<Integer> order) {
    int count = 0;
    for (int later = 0; later < sites; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        count += odd.get(earlier) && odd.get(later) && order.compare(earlier, later) > 0 ? 1 : 0;
      }
    }
    return count;
  }

  private List<Leg> beforeSites(Leg link, Leg each) {
    return ImmutableList.<Leg>builder().add(link).addAll(Collections.nCopies(sites, each)).build();
  }
}
