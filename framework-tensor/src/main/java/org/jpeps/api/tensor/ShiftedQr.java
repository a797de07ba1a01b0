package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.NumericalException;

/**
 * The eigenvalues of a general matrix of norm 1, by Givens rotations. ojAlgo has no complex solver,
 * and its real one can loop for ever on a degenerate matrix.
 */
final class ShiftedQr {
  private static final double NEGLIGIBLE = 1e-15;
  private static final int MAX_STEPS_PER_VALUE = 300;

  private final Complex[][] entries;

  /** The unitary [[c*, s*], [−s, c]] on two neighbouring indices. */
  private record Rotation(int first, Complex c, Complex s) {
    /** The one that takes (a, b) to (|(a, b)|, 0). */
    static Rotation clearing(int first, Complex a, Complex b) {
      double length = Math.hypot(a.abs(), b.abs());
      return length < Double.MIN_NORMAL
          ? new Rotation(first, Complex.of(1), Complex.of(0))
          : new Rotation(first, a.times(1 / length), b.times(1 / length));
    }
  }

  private ShiftedQr(Tensor matrix) {
    int n = matrix.dimension(0);
    entries = new Complex[n][n];
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        entries[row][column] = matrix.get(row, column);
      }
    }
  }

  static List<Complex> eigenvalues(Tensor matrix) {
    ShiftedQr solver = new ShiftedQr(matrix);
    solver.reduceToHessenberg();
    List<Complex> values = new ArrayList<>();
    for (int size = matrix.dimension(0); size > 0; size--) {
      values.add(solver.splitOffLast(size));
    }
    return values;
  }

  private void reduceToHessenberg() {
    int n = entries.length;
    for (int column = 0; column < n - 2; column++) {
      for (int row = n - 2; row > column; row--) {
        rotate(Rotation.clearing(row, entries[row][column], entries[row + 1][column]), n);
      }
    }
  }

  private Complex splitOffLast(int size) {
    int last = size - 1;
    for (int step = 1; last > 0 && entries[last][last - 1].abs() > NEGLIGIBLE; step++) {
      if (step > MAX_STEPS_PER_VALUE) {
        throw new NumericalException("the QR iteration for eigenvalues did not converge");
      }
      int top = last - 1;
      while (top > 0 && entries[top][top - 1].abs() > NEGLIGIBLE) {
        top--;
      }
      // Now and then an odd shift, to break a cycle.
      Complex shift =
          step % 10 == 0 ? entries[last][last].plus(entries[last][last - 1]) : wilkinsonShift(last);
      rotate(Rotation.clearing(top, entries[top][top].minus(shift), entries[top + 1][top]), size);
      for (int row = top + 1; row < last; row++) {
        rotate(Rotation.clearing(row, entries[row][row - 1], entries[row + 1][row - 1]), size);
      }
    }
    return entries[last][last];
  }

  /** The eigenvalue of the trailing 2×2 block that is nearer to its last entry. */
  private Complex wilkinsonShift(int last) {
    Complex half = entries[last - 1][last - 1].minus(entries[last][last]).times(0.5);
    Complex square = half.times(half).plus(entries[last - 1][last].times(entries[last][last - 1]));
    Complex root =
        new Complex(0, Math.atan2(square.im(), square.re()) / 2)
            .exp()
            .times(Math.sqrt(square.abs()));
    boolean add = half.plus(root).abs() < half.minus(root).abs();
    return entries[last][last].plus(add ? half.plus(root) : half.minus(root));
  }

  /** A similarity transform of the leading block of this size. */
  private void rotate(Rotation rotation, int size) {
    int i = rotation.first();
    Complex c = rotation.c();
    Complex s = rotation.s();
    for (int k = 0; k < size; k++) {
      Complex upper = entries[i][k];
      entries[i][k] = c.conj().times(upper).plus(s.conj().times(entries[i + 1][k]));
      entries[i + 1][k] = c.times(entries[i + 1][k]).minus(s.times(upper));
    }
    for (int k = 0; k < size; k++) {
      Complex left = entries[k][i];
      entries[k][i] = left.times(c).plus(entries[k][i + 1].times(s));
      entries[k][i + 1] = entries[k][i + 1].times(c.conj()).minus(left.times(s.conj()));
    }
  }
}
