package org.jpeps.api.update;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A large matrix that is known to be positive definite, with its inverse. Its extreme eigenvalues
 * then take a few dozen products, where its spectrum would take n³.
 *
 * @param ofInverse what stands on each leg of the inverse, on both sides, to make it this matrix's
 */
record Definite(TensorAlgebra algebra, Tensor matrix, Tensor inverse, List<Tensor> ofInverse) {
  /** The rows from which that is faster. */
  private static final int LARGE = 400;

  /** A worse matrix may owe its factor to rounding. */
  private static final double WORST = 1e11;

  private static final double TOLERANCE = 1e-4;
  private static final int MOST_PRODUCTS = 120;

  static Optional<Definite> of(Tensor matrix, List<Leg> legs, TensorAlgebra algebra) {
    return Optional.of(matrix)
        .filter(any -> matrix.dimension(0) >= LARGE)
        .flatMap(algebra::positiveInverse)
        .filter(inverse -> inverse.norm() * matrix.norm() < WORST)
        .map(
            inverse ->
                new Definite(
                    algebra, matrix, inverse, legs.stream().map(Blocks::identity).toList()));
  }

  /** That of M† N M, where M has a matrix on each leg; empty unless those can be inverted. */
  Optional<Definite> substituted(Tensor congruent, List<Tensor> matrices) {
    return matrices.stream()
            .allMatch(
                each ->
                    each.dimension(0) == each.dimension(1)
                        && algebra.svd(each).values().conditionNumber() < WORST)
        ? Optional.of(
            new Definite(
                algebra,
                congruent,
                inverse,
                Streams.zip(matrices.stream(), ofInverse.stream(), algebra::solve).toList()))
        : Optional.empty();
  }

  double conditionNumber() {
    try (Scratch scratch = algebra.scratch()) {
      Tensor forth = scratch.contract("ij -> ij", matrix);
      Tensor back = scratch.contract("ij -> ij", inverse);
      List<Tensor> adjoints = ofInverse.stream().map(Tensor::adjoint).toList();
      return largest(vector -> algebra.multiply(forth, vector))
          * largest(vector -> onLegs(ofInverse, algebra.multiply(back, onLegs(adjoints, vector))));
    }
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
    Tensor vector =
        Tensor.random(new SplittableRandom(0), false, matrix.dimension(0), 1).normalized();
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
