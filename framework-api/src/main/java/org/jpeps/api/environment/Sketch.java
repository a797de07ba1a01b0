package org.jpeps.api.environment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The leading range of a product of two enlarged corners, from its action on a few times χ random
 * vectors: Halko, Martinsson and Tropp, SIAM Rev. 53, 217 (2011).
 */
record Sketch(TensorAlgebra algebra, Seed seed) {
  /** The multiple of χ that is kept. */
  static final int WIDTH = 4;

  /** What a QR decomposition may leave outside the symmetry of ket and bra. */
  private static final double ROUNDING = 1e-3;

  /**
   * Orthonormal columns, with the indices (χ, ket, bra, new). They have signs under the exchange of
   * ket and bra if the corners' last edge has.
   *
   * @param second has the columns (χ, ket, bra), of which χ is the last index of {@code lastEdge}
   * @param rows the legs (χ, ket, bra) of the first corner's rows
   */
  Tensor range(Tensor first, Tensor second, Tensor lastEdge, List<Leg> rows) {
    int chi = lastEdge.dimension(3);
    Tensor probes = probes(second.leg(1), WIDTH * (double) chi / second.dimension(1));
    int count = probes.dimension(1);
    int side = (int) Math.sqrt((double) second.dimension(1) / chi);
    Optional<KetBraSigns> signs =
        KetBraSigns.of(lastEdge.constant(), 1e-9)
            .filter(any -> !first.isComplex() && 2 * count <= second.dimension(1));
    if (signs.isPresent()) {
      Spectrum alternating =
          Spectrum.of(IntStream.range(0, count).mapToDouble(k -> 1 - 2 * (k % 2)).toArray());
      probes =
          new KetBraSigns(signs.get().last(), alternating)
              .partOf(probes.reshape(chi, side, side, count))
              .fused(3, 1);
    }
    Tensor range =
        algebra.qr(algebra.contract("em, mw, wk -> ek", first, second, probes)).q().split(0, rows);
    return signs
        .flatMap(any -> KetBraSigns.of(range, ROUNDING))
        .map(own -> own.partOf(range))
        .orElse(range);
  }

  /** Random columns for a share of each of a leg's sectors. */
  private Tensor probes(Leg leg, double share) {
    List<Charge> charges = new ArrayList<>();
    leg.sectors()
        .forEach(
            (charge, size) ->
                charges.addAll(
                    Collections.nCopies(
                        (int) Math.min(size, Math.ceil(share * size - 1e-9)), charge)));
    return Blocks.random(
        seed.stream("plaquette"), false, List.of(leg.dual(), Leg.of(charges)), Charge.NONE);
  }
}
