package org.jpeps.api.tensor;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;

/**
 * The symmetry of a real double layer under the exchange of ket and bra. In a suitable gauge each
 * value of a boundary's links has a sign p, and an edge obeys
 *
 * <pre>
 *   T[a, k, b, c] = p_a p_c T[a, b, k, c]
 * </pre>
 *
 * Reversing all signs on both links changes nothing.
 *
 * @param first ±1 for each value of the edge's first index
 * @param last likewise of its last
 */
public record KetBraSigns(Spectrum first, Spectrum last) {
  /** The passes in which signs spread through an edge with many zeros. */
  private static final int PASSES = 4;

  /**
   * Those of an edge (first, ket, bra, last).
   *
   * @param tolerance the share of its norm that may break the symmetry
   * @return empty if it has none, or is complex or has charges
   */
  public static Optional<KetBraSigns> of(Tensor edge, double tolerance) {
    return of(edge, Optional.empty(), tolerance);
  }

  /** Likewise, if the signs of the first index are known. */
  static Optional<KetBraSigns> of(Tensor edge, Optional<Spectrum> known, double tolerance) {
    if (edge.isComplex() || edge.hasCharges() || edge.dimension(1) != edge.dimension(2)) {
      return Optional.empty();
    }
    Weights weights = Weights.of(edge);
    double[] first = known.map(Spectrum::toArray).orElseGet(weights::seed);
    double[] last = weights.following(first, false);
    for (int pass = 0; known.isEmpty() && pass < PASSES; pass++) {
      first = weights.following(last, true);
      last = weights.following(first, false);
    }
    KetBraSigns signs = new KetBraSigns(definite(first), definite(last));
    return Optional.of(signs).filter(any -> weights.brokenShare(signs) <= tolerance * tolerance);
  }

  /** The part of an edge that has this symmetry. */
  public Tensor partOf(Tensor edge) {
    return edge.derived(symmetrised(edge).entries(), this::symmetrised);
  }

  private Tensor symmetrised(Tensor edge) {
    int d = edge.dimension(1);
    int width = edge.dimension(3);
    double[] from = edge.values();
    double[] signs = last.toArray();
    double[] to = new double[from.length];
    for (int a = 0; a < edge.dimension(0); a++) {
      double sign = first.get(a);
      for (int pair = 0; pair < d * d; pair++) {
        int own = (a * d * d + pair) * width;
        int exchanged = (a * d * d + pair % d * d + pair / d) * width;
        for (int c = 0; c < width; c++) {
          to[own + c] = 0.5 * (from[own + c] + sign * signs[c] * from[exchanged + c]);
        }
      }
    }
    return edge.like(false, to);
  }

  private static Spectrum definite(double[] signs) {
    return Spectrum.of(signs).map(sign -> sign < 0 ? -1 : 1);
  }

  /** For each pair of values of the two links, the squared norms of the two parts of an edge. */
  private static final class Weights {
    private final double[][] symmetric;
    private final double[][] antisymmetric;

    private Weights(int rows, int columns) {
      symmetric = new double[rows][columns];
      antisymmetric = new double[rows][columns];
    }

    static Weights of(Tensor edge) {
      int d = edge.dimension(1);
      int width = edge.dimension(3);
      double[] values = edge.values();
      Weights weights = new Weights(edge.dimension(0), width);
      for (int a = 0; a < edge.dimension(0); a++) {
        double[] even = weights.symmetric[a];
        double[] odd = weights.antisymmetric[a];
        for (int ket = 0; ket < d; ket++) {
          for (int bra = ket; bra < d; bra++) {
            int own = ((a * d + ket) * d + bra) * width;
            int exchanged = ((a * d + bra) * d + ket) * width;
            for (int c = 0; c < width; c++) {
              double sum = values[own + c] + values[exchanged + c];
              double difference = values[own + c] - values[exchanged + c];
              even[c] += sum * sum;
              odd[c] += difference * difference;
            }
          }
        }
      }
      return weights;
    }

    /** The heaviest value of the first link is even, and the rest are still open. */
    double[] seed() {
      double[] signs = new double[symmetric.length];
      double[] totals =
          Arrays.stream(symmetric).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
      signs[Doubles.indexOf(totals, Doubles.max(totals))] = 1;
      return signs;
    }

    /** The signs of one link that suit those of the other; 0 where nothing decides. */
    double[] following(double[] given, boolean ofFirst) {
      double[] votes = new double[ofFirst ? symmetric.length : symmetric[0].length];
      for (int a = 0; a < symmetric.length; a++) {
        for (int c = 0; c < symmetric[a].length; c++) {
          votes[ofFirst ? a : c] +=
              given[ofFirst ? c : a] * (symmetric[a][c] - antisymmetric[a][c]);
        }
      }
      return Arrays.stream(votes).map(Math::signum).toArray();
    }

    double brokenShare(KetBraSigns signs) {
      double broken = 0;
      double total = 0;
      for (int a = 0; a < symmetric.length; a++) {
        for (int c = 0; c < symmetric[a].length; c++) {
          broken += signs.first.get(a) == signs.last.get(c) ? antisymmetric[a][c] : symmetric[a][c];
          total += symmetric[a][c] + antisymmetric[a][c];
        }
      }
      return broken / total;
    }
  }
}
