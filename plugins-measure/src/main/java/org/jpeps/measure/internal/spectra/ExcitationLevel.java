package org.jpeps.measure.internal.spectra;

import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The solutions of H b = ω N b that can be told from noise. Both matrices should be Hermitian, and
 * vanish on the null vectors. What they do instead is the error of a finite χ, and moves a level by
 * that over its norm.
 *
 * @param energy one solution's
 * @param error how far the noise could move it
 * @param overlap a row that takes a change of the tensors to its amplitude in the level
 */
record ExcitationLevel(double energy, double error, Tensor overlap) {
  /** A direction's norm must be this many times the noise of N. */
  private static final double MARGIN = 30;

  /**
   * Nor may the noise of H move it by more energy scales than this, which could bring it down among
   * the true levels.
   */
  private static final double REACH = 4;

  /** A level is given if its error is below this share of its energy, or of the scale. */
  private static final double CERTAIN = 0.2;

  private static final double ROUNDING = 1e-10;

  /**
   * The levels, rising.
   *
   * @param nullVectors rows
   * @param scale of the energies
   */
  static List<ExcitationLevel> of(
      TangentSpace.Matrices matrices, Tensor nullVectors, double scale, TensorAlgebra algebra) {
    Eigh split = algebra.eigh(algebra.contract("ki, kj -> ij", nullVectors, nullVectors.conj()));
    int nulls = split.values().rank(ROUNDING);
    if (nulls == split.values().size()) {
      return List.of();
    }
    Tensor idle = split.vectors().slice(1, 0, nulls);
    Tensor rest = split.vectors().slice(1, nulls, split.values().size());
    Eigh norm = algebra.eigh(within(matrices.norm(), rest, algebra));
    double ofNorm =
        Math.max(
            noise(matrices.norm(), idle, algebra), -norm.values().get(norm.values().size() - 1));
    double ofEnergy = noise(matrices.energy(), idle, algebra);
    int rank =
        norm.values()
            .rank(
                Math.max(
                    ROUNDING,
                    Math.max(MARGIN * ofNorm, ofEnergy / (REACH * scale)) / norm.values().get(0)));
    if (rank == 0) {
      return List.of();
    }
    Eigh kept = norm.leading(rank);
    Tensor orthonormal =
        algebra.multiply(rest, kept.vectors()).scaled(1, kept.values().sqrt().pseudoInverse(0));
    Eigh falling = algebra.eigh(within(matrices.energy(), orthonormal, algebra));
    Tensor vectors = algebra.multiply(orthonormal, falling.vectors());
    return IntStream.iterate(rank - 1, level -> level >= 0, level -> level - 1)
        .mapToObj(
            level -> {
              Tensor vector = vectors.slice(1, level, level + 1);
              double energy = falling.values().get(level);
              return new ExcitationLevel(
                  energy,
                  Math.pow(vector.norm(), 2) * (ofEnergy + Math.abs(energy) * ofNorm),
                  algebra.multiply(vector.adjoint(), matrices.norm()));
            })
        .filter(level -> level.error() < CERTAIN * Math.max(Math.abs(level.energy()), scale))
        .toList();
  }

  private static double noise(Tensor matrix, Tensor idle, TensorAlgebra algebra) {
    return Math.max(
        algebra.svd(within(matrix, idle, algebra)).values().get(0),
        algebra.svd(matrix.minus(matrix.adjoint())).values().get(0) / 2);
  }

  private static Tensor within(Tensor matrix, Tensor columns, TensorAlgebra algebra) {
    return algebra.contract("ai, ab, bj -> ij", columns.conj(), matrix, columns);
  }
}
