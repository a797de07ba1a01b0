package org.jpeps.api.tensor;

import com.google.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jpeps.api.Seed;

/** The leading eigenvalues of a linear map that is too large to write down. */
public final class Arnoldi {
  private static final int MAX_BASIS = 240;

  private final TensorAlgebra algebra;
  private final Seed seed;

  /**
   * Eigenvalues with their evidence.
   *
   * @param values largest magnitude first
   * @param converged whether they had stopped changing
   */
  public record Values(List<Complex> values, boolean converged) {}

  /** Creates the solver; plugins get it by injection. */
  @Inject
  public Arnoldi(TensorAlgebra algebra, Seed seed) {
    this.algebra = algebra;
    this.seed = seed;
  }

  /**
   * The {@code count} eigenvalues of largest magnitude, or all if there are fewer. They come with
   * their multiplicities, because a block of {@code count} vectors is iterated.
   *
   * @param map takes a matrix with one vector in each row to another
   * @param dimension the length of a vector
   * @param tolerance the change, relative to the largest value, that counts as none
   */
  public Values leading(UnaryOperator<Tensor> map, int dimension, int count, double tolerance) {
    RandomGenerator random = seed.stream("arnoldi");
    int block = Math.min(count, dimension);
    Tensor basis = orthonormalRows(Tensor.random(random, false, block, dimension));
    Tensor images = map.apply(basis);
    List<Complex> before = List.of();
    while (true) {
      int size = basis.dimension(0);
      List<Complex> values = algebra.eigenvalues(overlap(basis, images)).subList(0, block);
      boolean converged = size == dimension || agree(before, values, tolerance);
      if (converged || size >= MAX_BASIS) {
        return new Values(List.copyOf(values), converged);
      }
      before = values;
      // Several blocks between checks, since the small eigenproblem soon costs more than the map.
      for (int round = 0; round < 3 && basis.dimension(0) < dimension; round++) {
        int known = basis.dimension(0);
        int rows = Math.min(block, dimension - known);
        Tensor next = extension(basis, images.slice(0, known - rows, known), random);
        basis = basis.concat(0, next);
        images = images.concat(0, map.apply(next));
      }
    }
  }

  /** New rows orthogonal to the basis. The noise supplies some where the map has run dry. */
  private Tensor extension(Tensor basis, Tensor candidates, RandomGenerator random) {
    Tensor noise = Tensor.random(random, false, candidates.shape()).normalized();
    Tensor rows =
        candidates.plus(noise.times(1e-14 * candidates.norm() + Double.MIN_NORMAL * 1e200));
    for (int pass = 0; pass < 2; pass++) {
      rows =
          orthonormalRows(
              rows.minus(algebra.contract("ij, in -> jn", overlap(basis, rows), basis)));
    }
    return rows;
  }

  private Tensor overlap(Tensor basis, Tensor rows) {
    return algebra.contract("in, jn -> ij", basis, rows.conj()).conj();
  }

  private Tensor orthonormalRows(Tensor rows) {
    return algebra.qr(rows.transpose()).q().transpose();
  }

  private static boolean agree(List<Complex> before, List<Complex> now, double tolerance) {
    return !before.isEmpty()
        && IntStream.range(0, now.size())
            .allMatch(
                i ->
                    Math.abs(now.get(i).abs() - before.get(i).abs())
                        <= tolerance * now.get(0).abs());
  }
}
