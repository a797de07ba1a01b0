package org.jpeps.measure.internal.entanglement;

import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** The plane waves on a ring of equal cells, each made from one orbit of the translation T. */
final class MomentumBasis {
  private final int cells;

  /** Each lists a basis state r, then T r and so on. */
  private final List<List<Integer>> orbits = new ArrayList<>();

  /** For cells of so many states, of which the first is slowest. T moves each to the next. */
  MomentumBasis(int states, int cells) {
    this.cells = cells;
    int size = IntMath.pow(states, cells);
    BitSet seen = new BitSet(size);
    for (int first = 0; first < size; first = seen.nextClearBit(first)) {
      List<Integer> orbit = new ArrayList<>();
      for (int at = first; !seen.get(at); at = at % states * (size / states) + at / states) {
        seen.set(at);
        orbit.add(at);
      }
      orbits.add(orbit);
    }
  }

  /**
   * The block of a matrix that commutes with T, among the waves on which T is exp(−2πi m / cells);
   * empty if there are none.
   */
  Optional<Tensor> block(Tensor matrix, int m) {
    List<List<Integer>> waves =
        orbits.stream().filter(orbit -> m * orbit.size() % cells == 0).toList();
    List<Complex> phases =
        IntStream.range(0, cells)
            .mapToObj(j -> new Complex(0, -2 * Math.PI * m * j / cells).exp())
            .toList();
    double[] entries = new double[2 * waves.size() * waves.size()];
    int at = 0;
    for (List<Integer> row : waves) {
      for (List<Integer> column : waves) {
        Complex sum = Complex.of(0);
        for (int j = 0; j < row.size(); j++) {
          sum = sum.plus(phases.get(j).times(matrix.get(row.get(j), column.get(0))));
        }
        double factor = Math.sqrt((double) column.size() / row.size());
        entries[at++] = factor * sum.re();
        entries[at++] = factor * sum.im();
      }
    }
    return waves.isEmpty()
        ? Optional.empty()
        : Optional.of(Tensor.of(true, entries, waves.size(), waves.size()));
  }
}
