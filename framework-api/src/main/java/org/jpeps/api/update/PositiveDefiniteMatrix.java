package org.jpeps.api.update;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A large matrix that is known to be positive definite. Its extreme eigenvalues then take a few
 * dozen products, where its spectrum would take n³.
 */
record PositiveDefiniteMatrix(TensorAlgebra algebra, Tensor matrix, UnaryOperator<Tensor> inverse) {
  /** The rows from which that is faster. */
  private static final int LARGE = 400;

  /** A worse matrix may owe its factor to rounding. */
  private static final double WORST = 1e11;

  private static final double TOLERANCE = 1e-4;
  private static final int MOST_PRODUCTS = 120;

  static Optional<PositiveDefiniteMatrix> of(Tensor matrix, TensorAlgebra algebra) {
    return Optional.of(matrix)
        .filter(any -> matrix.dimension(0) >= LARGE)
        .flatMap(algebra::positiveSolver)
        .map(inverse -> new PositiveDefiniteMatrix(algebra, matrix, inverse))
        .filter(found -> matrix.norm() * found.roughInverseNorm() < WORST);
  }

  /** That of M† N M, where M has a matrix on each leg; empty unless those can be inverted. */
  Optional<PositiveDefiniteMatrix> substituted(Tensor congruent, List<Tensor> matrices) {
    if (matrices.stream()
        .anyMatch(
            each ->
                each.dimension(0) != each.dimension(1)
                    || !(algebra.svd(each).values().conditionNumber() < WORST))) {
      return Optional.empty();
    }
    List<Tensor> inverses = matrices.stream().map(each -> algebra.pseudoInverse(each, 0)).toList();
    List<Tensor> adjoints = inverses.stream().map(Tensor::adjoint).toList();
    return Optional.of(
        new PositiveDefiniteMatrix(
            algebra,
            congruent,
            column -> onLegs(inverses, inverse.apply(onLegs(adjoints, column)))));
  }

  double conditionNumber() {
    try (Scratch scratch = algebra.scratch()) {
      Tensor resident = scratch.contract("ij -> ij", matrix);
      return largest(column -> algebra.multiply(resident, column)) * largest(inverse);
    }
  }

  /** Right to a small factor. */
  private double roughInverseNorm() {
    return inverse.apply(inverse.apply(probe()).normalized()).norm();
  }

  private Tensor probe() {
    return Tensor.random(new SplittableRandom(0), false, matrix.dimension(0), 1).normalized();
  }

  private Tensor onLegs(List<Tensor> matrices, Tensor column) {
    Tensor tensor = column.reshape(matrices.stream().mapToInt(each -> each.dimension(1)).toArray());
    for (int leg = 0; leg < matrices.size(); leg++) {
      tensor = algebra.transform(tensor, leg, matrices.get(leg));
    }
    return tensor.reshape(-1, 1);
  }

  /** By Lanczos's recurrence, whose loss of orthogonality does not move the largest value. */
  private double largest(UnaryOperator<Tensor> map) {
    double[] projected = new double[MOST_PRODUCTS * MOST_PRODUCTS];
    Tensor vector = probe();
    Tensor behind = vector.times(0);
    double value = 0;
    for (int size = 1; ; size++) {
      Tensor image = map.apply(vector).minus(behind);
      double diagonal = vector.inner(image).re();
      image = image.plusMultiple(-diagonal, vector);
      projected[(size - 1) * (MOST_PRODUCTS + 1)] = diagonal;
      boolean exhausted = size == MOST_PRODUCTS || image.norm() <= TOLERANCE * diagonal;
      if (size % 4 == 0 || exhausted) {
        double before = value;
        value =
            algebra
                .eighValues(
                    Tensor.real(projected, MOST_PRODUCTS, MOST_PRODUCTS)
                        .slice(0, 0, size)
                        .slice(1, 0, size))
                .get(0);
        if (exhausted || value - before <= TOLERANCE * value) {
          return value;
        }
      }
      // Twice over, since only the Hermitian part counts.
      projected[(size - 1) * (MOST_PRODUCTS + 1) + 1] = 2 * image.norm();
      behind = vector.times(image.norm());
      vector = image.normalized();
    }
  }
}
