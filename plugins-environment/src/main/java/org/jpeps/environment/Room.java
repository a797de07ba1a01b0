package org.jpeps.environment;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * Where the vectors of one cut may lie.
 *
 * @param legs those of a vector
 * @param sizes for each of their sectors, the most vectors that are of use
 * @param whole the vectors that would leave nothing out
 */
record Room(List<Leg> legs, Map<Charge, Integer> sizes, int whole) {
  /** For the right singular vectors of Nᵀ S, with no more than so many in any sector. */
  static Room between(Tensor north, Tensor south, int most) {
    List<Leg> legs =
        IntStream.range(1, south.rank()).mapToObj(axis -> south.leg(axis).dual()).toList();
    Map<Charge, Integer> cut = south.leg(0).sectors();
    Map<Charge, Integer> beyond = north.leg(1).sectors();
    Map<Charge, Integer> ranks = new LinkedHashMap<>();
    legs.stream()
        .reduce(Leg::times)
        .orElseThrow()
        .sectors()
        .forEach(
            (charge, size) -> {
              Charge through = south.charge().plus(charge);
              ranks.put(
                  charge,
                  Ints.min(
                      size,
                      cut.getOrDefault(through, 0),
                      beyond.getOrDefault(north.charge().plus(through), 0)));
            });
    ranks.values().removeIf(rank -> rank == 0);
    return new Room(
        legs,
        ImmutableMap.copyOf(Maps.transformValues(ranks, rank -> Math.min(rank, most))),
        ranks.values().stream().mapToInt(Integer::intValue).sum());
  }

  static Room dense(int[] shape, int most) {
    int whole = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    return new Room(
        Arrays.stream(shape).mapToObj(Leg::plain).toList(),
        Map.of(Charge.NONE, Math.min(most, whole)),
        whole);
  }

  /** Vectors as rows, with their legs apart. */
  Tensor unfused(Tensor rows) {
    return rows.split(1, legs);
  }
}
