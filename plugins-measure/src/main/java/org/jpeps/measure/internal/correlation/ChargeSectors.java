package org.jpeps.measure.internal.correlation;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * The leading eigenvalues of a transfer matrix over all its charge sectors. The edge's own sector
 * comes first. The others are searched roughly, largest first, and again if they may hold one of
 * the leading values. The exchange of ket and bra gives opposite charges the same magnitudes.
 */
record ChargeSectors(Arnoldi arnoldi, Workers workers) {
  private static final double LOOSE = 0.02;
  private static final double MARGIN = 0.7;
  private static final double ROUNDING = 1e-12;

  /**
   * The search ends when so many sectors together hold nothing: smaller ones have larger charges.
   */
  private static final int BATCH = 4;

  /**
   * One that is searched.
   *
   * @param model a vector of the sector
   * @param copies 2 if it also stands for the opposite one
   */
  private record Sector(Tensor model, int copies) {}

  Arnoldi.Values leading(UnaryOperator<Tensor> period, Tensor edge, int count, double tolerance) {
    Arnoldi.Values found = arnoldi.leading(period, edge, count, tolerance);
    for (List<Sector> batch : Lists.partition(others(edge), BATCH)) {
      List<Double> estimates = workers.map(batch, sector -> estimatedMagnitude(period, sector));
      boolean mayMatter = false;
      for (int at :
          IntStream.range(0, batch.size())
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -estimates.get(i)))
              .toList()) {
        if (estimates.get(at) > threshold(found, count)) {
          Sector sector = batch.get(at);
          int wanted = IntMath.divide(count - 1, sector.copies(), RoundingMode.UP);
          found =
              merged(
                  found,
                  arnoldi.leading(period, sector.model(), wanted, tolerance),
                  sector.copies(),
                  count);
          mayMatter = true;
        }
      }
      if (!mayMatter) {
        break;
      }
    }
    return found;
  }

  private static double threshold(Arnoldi.Values found, int count) {
    return found.values().size() < count
        ? -1
        : Math.max(
            MARGIN * found.values().get(count - 1).abs(), ROUNDING * found.values().get(0).abs());
  }

  private static Arnoldi.Values merged(
      Arnoldi.Values found, Arnoldi.Values more, int copies, int count) {
    return new Arnoldi.Values(
        Stream.concat(
                found.values().stream(),
                more.values().stream()
                    .flatMap(value -> Collections.nCopies(copies, value).stream()))
            .sorted(Comparator.comparingDouble(Complex::abs).reversed())
            .limit(count)
            .toList(),
        found.converged() && more.converged());
  }

  private static List<Sector> others(Tensor edge) {
    Map<Charge, Integer> sizes = edge.legs().stream().reduce(Leg::times).orElseThrow().sectors();
    Set<Charge> seen = new HashSet<>(Set.of(edge.charge()));
    List<Sector> sectors = new ArrayList<>();
    for (Charge charge :
        sizes.keySet().stream()
            .sorted(Comparator.comparingInt(each -> -requireNonNull(sizes.get(each))))
            .toList()) {
      if (seen.add(charge)) {
        Charge opposite = edge.charge().plus(edge.charge()).minus(charge);
        boolean paired =
            requireNonNull(sizes.get(charge)).equals(sizes.get(opposite)) && seen.add(opposite);
        List<Leg> legs =
            ImmutableList.<Leg>builder().add(Leg.of(List.of(charge))).addAll(edge.legs()).build();
        sectors.add(new Sector(Blocks.zeros(legs, charge.even()), paired ? 2 : 1));
      }
    }
    return sectors;
  }

  /** Infinite if it does not converge, so that the sector is searched in full. */
  private double estimatedMagnitude(UnaryOperator<Tensor> period, Sector sector) {
    Arnoldi.Values found = arnoldi.leading(period, sector.model(), 1, LOOSE);
    return found.converged() ? found.values().get(0).abs() : Double.POSITIVE_INFINITY;
  }
}
