package org.jpeps.environment.internal.ctmrg;

import java.util.stream.IntStream;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The gauge of a new link in which the exchange of ket and bra is diagonal, so that the edges on it
 * have {@link KetBraSigns}.
 *
 * @param rotation orthogonal, from the projectors' own gauge, and as close to 1 as can be
 * @param signs of the new link, and of the one that was cut
 */
record KetBraGauge(Tensor rotation, KetBraSigns signs, TensorAlgebra algebra) {
  /** The share of an edge that may break the symmetry, for it to be restored. */
  static final double TOLERANCE = 1e-4;

  /** An exchange this close to being diagonal needs no rotation. */
  private static final double DIAGONAL = 1e-7;

  /**
   * For two projectors with the indices (new, χ, ket, bra).
   *
   * @param cut the signs of χ
   */
  static KetBraGauge of(Tensor forNorth, Tensor forSouth, Spectrum cut, TensorAlgebra algebra) {
    Tensor exchange =
        algebra.contract(
            "xakb, yabk -> xy", forNorth.constant().scaled(1, cut), forSouth.constant());
    int size = exchange.dimension(0);
    Spectrum diagonal =
        Spectrum.of(
            IntStream.range(0, size)
                .mapToDouble(x -> Math.signum(exchange.get(x, x).re()))
                .toArray());
    if (exchange.minus(Tensor.diagonal(diagonal.toArray())).norm() < DIAGONAL) {
      return new KetBraGauge(Tensor.identity(size), new KetBraSigns(diagonal, cut), algebra);
    }
    Eigh eigh = algebra.eigh(exchange);
    int even = eigh.values().rank(0);
    double[] signs = pattern(exchange, even);
    double[] picks = new double[size * size];
    int[] next = {0, even};
    for (int x = 0; x < size; x++) {
      picks[x * size + next[signs[x] > 0 ? 0 : 1]++] = 1;
    }
    Tensor order = Tensor.real(picks, size, size);
    Tensor overlaps = algebra.contract("xk, xj -> kj", order, eigh.vectors());
    Tensor within =
        even == 0 || even == size
            ? overlaps
            : polar(overlaps, 0, even, algebra).directSum(polar(overlaps, even, size, algebra));
    return new KetBraGauge(
        algebra.contract("xk, kj, yj -> xy", order, within, eigh.vectors()),
        new KetBraSigns(Spectrum.of(signs), cut),
        algebra);
  }

  /** A projector (new, χ, ket, bra) in this gauge, without what breaks the symmetry. */
  Tensor applied(Tensor projector) {
    return partOf(signs, algebra.transform(projector, 0, rotation));
  }

  /** Vectors of which the first are rotated as the new link is. */
  Tensor rotated(Tensor basis) {
    int probes = basis.dimension(0) - rotation.dimension(0);
    return algebra.transform(
        basis, 0, probes == 0 ? rotation : rotation.directSum(Tensor.identity(probes)));
  }

  /** The part of a projector (new, χ, ket, bra) that has some signs. */
  static Tensor partOf(KetBraSigns signs, Tensor projector) {
    return signs.partOf(projector.permute(0, 2, 3, 1)).permute(0, 3, 1, 2);
  }

  /**
   * Signs alternate as long as both last. They then stay in their places from move to move, so that
   * the warm starts on other cuts, which have this link for an index, keep their own signs.
   */
  private static double[] pattern(Tensor exchange, int even) {
    int size = exchange.dimension(0);
    int alternating = 2 * Math.min(even, size - even);
    double agreement =
        IntStream.range(0, alternating)
            .mapToDouble(x -> (1 - 2 * (x % 2)) * exchange.get(x, x).re())
            .sum();
    return IntStream.range(0, size)
        .mapToDouble(
            x ->
                x < alternating
                    ? Math.copySign(1, agreement) * (1 - 2 * (x % 2))
                    : Math.signum(2 * even - size))
        .toArray();
  }

  private static Tensor polar(Tensor matrix, int from, int to, TensorAlgebra algebra) {
    Svd svd = algebra.svd(matrix.slice(0, from, to).slice(1, from, to));
    return algebra.multiply(svd.u(), svd.vh());
  }
}
