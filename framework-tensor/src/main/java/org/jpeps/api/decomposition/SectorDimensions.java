package org.jpeps.api.decomposition;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * The space of the vectors that are sought, by sector.
 *
 * @param legs those of a vector
 * @param sizes for each of their sectors, the most vectors that are of use
 * @param whole the vectors that would leave nothing out
 */
record SectorDimensions(List<Leg> legs, Map<Charge, Integer> sizes, int whole) {
  /** For the right singular vectors of Nᵀ S, with no more than so many in any sector. */
  static SectorDimensions between(Factors north, Factors south, List<Leg> columns, int most) {
    List<Leg> legs = columns.stream().map(Leg::dual).toList();
    Map<Charge, Integer> ranks = new LinkedHashMap<>();
    legs.stream()
        .reduce(Leg::times)
        .orElseThrow()
        .sectors()
        .forEach((charge, size) -> ranks.put(charge, rank(charge, size, north, south)));
    ranks.values().removeIf(rank -> rank == 0);
    return new SectorDimensions(
        legs,
        ImmutableMap.copyOf(Maps.transformValues(ranks, rank -> Math.min(rank, most))),
        ranks.values().stream().mapToInt(Integer::intValue).sum());
  }

  /** The least dimension that a sector has on its way through the factors. */
  private static int rank(Charge charge, int size, Factors north, Factors south) {
    int rank = size;
    Charge through = charge;
    for (Tensor factor : Lists.reverse(south.matrices())) {
      through = factor.charge().plus(through);
      rank = Math.min(rank, factor.leg(0).sectors().getOrDefault(through, 0));
    }
    for (Tensor factor : north.matrices()) {
      through = factor.charge().plus(through);
      rank = Math.min(rank, factor.leg(1).sectors().getOrDefault(through, 0));
    }
    return rank;
  }

  static SectorDimensions dense(List<Leg> legs, int most) {
    int whole = Leg.fused(legs).dimension();
    return new SectorDimensions(legs, Map.of(Charge.NONE, Math.min(most, whole)), whole);
  }

  /** Vectors as rows, with their legs apart. */
  Tensor unfused(Tensor rows) {
    return rows.split(1, legs);
  }
}
