package org.jpeps.environment.internal.fixedpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.environment.Convergence;
import org.junit.jupiter.api.Test;

/** On x ← x / 2 from 1, whose n-th sweep moves x by 2⁻ⁿ. */
class FixedPointSearchTest {
  private final List<Double> looks = new ArrayList<>();

  /** Its cheap measure is some multiple of the true change. */
  private record Halving(double seen) implements Iteration<Double> {
    @Override
    public Double sweep(Double from) {
      return from / 2;
    }

    @Override
    public int chi(Double x) {
      return 1;
    }

    @Override
    public double truncationError(Double x) {
      return 0;
    }

    @Override
    public double change(Double from, Double swept) {
      return seen * (from - swept);
    }
  }

  private Convergence search(double seen, double tolerance, int maxSweeps) {
    return new FixedPointSearch(tolerance, maxSweeps)
        .run(
            new Halving(seen),
            1.0,
            (before, after, enough) -> {
              looks.add(after);
              return before - after;
            })
        .convergence();
  }

  @Test
  void stopsAtTheFirstSweepBelowTheToleranceAndLooksSeldom() {
    Convergence end = search(1, 1e-3, 100);
    assertThat(end.converged()).isTrue();
    assertThat(end.sweeps()).isEqualTo(10);
    assertThat(end.residual()).isEqualTo(Math.pow(2, -10));
    assertThat(looks).hasSize(1);
  }

  @Test
  void aCheapMeasureThatSeesTooLittleEndsNoSearch() {
    assertThat(search(1e-9, 1e-3, 100).sweeps()).isEqualTo(10);
  }

  @Test
  void oneThatSeesTooMuchDelaysItBySixteenSweepsAtMost() {
    assertThat(search(1e9, 1e-3, 100).sweeps()).isEqualTo(16);
  }

  @Test
  void aSearchThatRunsOutOfSweepsReportsItsLastResidual() {
    Convergence end = search(1, 1e-3, 4);
    assertThat(end.converged()).isFalse();
    assertThat(end.residual()).isEqualTo(1.0 / 16);
  }

  @Test
  void oneSweepProvesNothing() {
    assertThat(search(0, 0.9, 1).converged()).isFalse();
  }
}
