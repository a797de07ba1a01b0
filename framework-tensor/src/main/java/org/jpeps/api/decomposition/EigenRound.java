package org.jpeps.api.decomposition;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * One round of subspace iteration for a Hermitian matrix: one thin product.
 *
 * @param times multiplies rows by the matrix
 * @param eigenvalues by falling magnitude
 * @param images the matrix times each vector
 */
record EigenRound(
    UnaryOperator<Tensor> times,
    TensorAlgebra algebra,
    Spectrum eigenvalues,
    Tensor vectors,
    Tensor images)
    implements SubspaceIteration.Round<EigenRound> {
  /** The best eigenvectors within the span of some rows. */
  static EigenRound within(Tensor rows, UnaryOperator<Tensor> times, TensorAlgebra algebra) {
    Tensor basis = algebra.qr(rows.transpose()).q().transpose();
    Tensor images = times.apply(basis);
    Eigh small = algebra.eigh(algebra.contract("io, jo -> ij", Bras.ofMatrix(basis), images));
    int size = small.values().size();
    List<Integer> byMagnitude =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(small.values().get(i))))
            .toList();
    double[] picks = new double[size * size];
    IntStream.range(0, size).forEach(k -> picks[k * size + byMagnitude.get(k)] = 1);
    Tensor mixing =
        algebra.contract("kj, ij -> ki", Tensor.real(picks, size, size), small.vectors());
    return new EigenRound(
        times,
        algebra,
        Spectrum.of(byMagnitude.stream().mapToDouble(small.values()::get).toArray()),
        algebra.multiply(mixing, basis),
        algebra.multiply(mixing, images));
  }

  @Override
  public Spectrum values() {
    return eigenvalues.map(Math::abs);
  }

  @Override
  public double residual(int rank) {
    return images.minus(vectors.scaled(0, eigenvalues)).slice(0, 0, rank).norm();
  }

  @Override
  public EigenRound next() {
    return within(images, times, algebra);
  }
}
