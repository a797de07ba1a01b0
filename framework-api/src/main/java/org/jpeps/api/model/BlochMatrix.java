package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.Seed;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * H − E₀ on the waves Σ exp(ik·R) T(R)|s⟩ of some representative {@link FockState}s, as a sparse
 * matrix for any k. Its first rows are those of the same waves, and the others those to which H
 * leads out of them.
 */
final class BlochMatrix {
  private static final int LANCZOS_STEPS = 80;

  /** A Lanczos vector below this share of the image that it is left of is rounding. */
  private static final double EXHAUSTED = 1e-7;

  private final TensorAlgebra algebra;
  private final int size;
  private final int rows;
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(int row, int column, Complex amplitude, Offset translation) {}

  /** A wave vector, in units of π. */
  record Momentum(double x, double y) {
    Complex phase(Offset translation) {
      return new Complex(0, -Math.PI * (x * translation.dx() + y * translation.dy())).exp();
    }
  }

  BlochMatrix(FockHamiltonian hamiltonian, List<FockState> basis, TensorAlgebra algebra) {
    this.algebra = algebra;
    this.size = basis.size();
    Map<FockState, Integer> index = new HashMap<>();
    basis.forEach(state -> index.put(state, index.size()));
    for (int column = 0; column < size; column++) {
      for (Map.Entry<FockState, Complex> image : hamiltonian.on(basis.get(column)).entrySet()) {
        FockState state = image.getKey();
        int row =
            index.computeIfAbsent(state.representative(hamiltonian.cell()), any -> index.size());
        entries.add(
            new Entry(row, column, image.getValue(), state.translation(hamiltonian.cell())));
      }
    }
    this.rows = index.size();
  }

  /**
   * An upper bound on the lowest energy at k, by the Lanczos iteration. Lost orthogonality only
   * repeats Ritz values, so none is restored.
   */
  double lowest(Momentum k) {
    List<Complex> values = valuesAt(k);
    int most = Math.min(size, LANCZOS_STEPS);
    double[] tridiagonal = new double[most * most];
    Tensor now = Tensor.random(new Seed(0).stream("lanczos"), true, size).normalized();
    Tensor before = now;
    double beta = 0;
    for (int step = 0; ; step++) {
      Tensor image = applied(values, now).slice(0, 0, size);
      double alpha = now.inner(image).re();
      Tensor next = image.plusMultiple(-alpha, now).plusMultiple(-beta, before);
      tridiagonal[step * most + step] = alpha;
      beta = next.norm();
      if (step + 1 == most || beta <= EXHAUSTED * image.norm()) {
        Tensor filled = Tensor.real(tridiagonal, most, most);
        return algebra.eighValues(filled.slice(0, 0, step + 1).slice(1, 0, step + 1)).get(step);
      }
      tridiagonal[step * most + step + 1] = beta;
      tridiagonal[(step + 1) * most + step] = beta;
      before = now;
      now = next.normalized();
    }
  }

  /** The variance of the whole H in the lowest state at k, for a small basis. */
  double varianceOfLowest(Momentum k) {
    if (rows == size) {
      return 0;
    }
    List<Complex> values = valuesAt(k);
    Tensor one = Tensor.identity(size);
    List<Tensor> columns = new ArrayList<>();
    for (int column = 0; column < size; column++) {
      columns.add(applied(values, one.slice(0, column, column + 1)).reshape(rows, 1));
    }
    Tensor matrix = columns.stream().reduce((left, next) -> left.concat(1, next)).orElseThrow();
    Tensor lowest = algebra.eigh(matrix.slice(0, 0, size).times(-1)).leading(1).vectors();
    return Math.pow(algebra.multiply(matrix.slice(0, size, rows), lowest).norm(), 2);
  }

  private List<Complex> valuesAt(Momentum k) {
    return entries.stream()
        .map(entry -> entry.amplitude().times(k.phase(entry.translation())))
        .toList();
  }

  private Tensor applied(List<Complex> values, Tensor vector) {
    double[] in = vector.toComplex().toArray();
    double[] out = new double[2 * rows];
    for (int i = 0; i < entries.size(); i++) {
      int from = 2 * entries.get(i).column();
      int to = 2 * entries.get(i).row();
      Complex value = values.get(i);
      out[to] += value.re() * in[from] - value.im() * in[from + 1];
      out[to + 1] += value.re() * in[from + 1] + value.im() * in[from];
    }
    return Tensor.of(true, out, rows);
  }
}
