package org.jpeps.api.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class GmresTest {
  private static final int SIZE = 100;

  @Test
  void solvesASystemThatTakesRestarts() {
    Tensor diagonal = vector(i -> 1 + 3.0 * i);
    Gmres solver = new Gmres(diagonal::entrywise, 1e-9);
    Tensor solution = solver.solve(vector(i -> 1), Optional.empty());
    assertThat(solver.converged()).isTrue();
    assertThat(solver.products()).isGreaterThan(40);
    assertThat(solution.minus(vector(i -> 1 / (1 + 3.0 * i))).norm()).isLessThan(1e-9);
  }

  @Test
  void aSingularSystemIsReportedAndLeavesNoNaN() {
    Gmres solver = new Gmres(vector(i -> i == 0 ? 0 : 1)::entrywise, 1e-9);
    assertThat(solver.solve(vector(i -> 1), Optional.empty()).norm()).isLessThan(SIZE);
    assertThat(solver.converged()).isFalse();
  }

  /** A cyclic shift leaves the residual as it is until the Krylov space is the whole. */
  @Test
  void givesUpAfterACycleThatGainsNothing() {
    Gmres solver = new Gmres(x -> vector(i -> x.get((i + 1) % SIZE).re()), 1e-9);
    solver.solve(vector(i -> i == 0 ? 1 : 0), Optional.empty());
    assertThat(solver.converged()).isFalse();
    assertThat(solver.products()).isLessThan(SIZE / 2);
  }

  private static Tensor vector(IntToDoubleFunction entry) {
    double[] values = new double[SIZE];
    Arrays.setAll(values, entry);
    return Tensor.real(values, SIZE);
  }
}
