package org.jpeps.launcher.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class ExtrapolationTest {
  @Test
  void theLineAndItsErrorAreThoseOfLeastSquares() {
    // The residuals are (−1, 2, −1)/6 about 2/3 + x/2, so s² = 1/6 and Σx²/(n Σ(x − x̄)²) = 7/3.
    Extrapolation.Line line =
        Extrapolation.fit(List.of(new Plot.Point(1, 1), new Plot.Point(2, 2), new Plot.Point(3, 2)))
            .orElseThrow();
    assertThat(line.slope()).isCloseTo(0.5, within(1e-12));
    assertThat(line.intercept()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(line.error()).isCloseTo(Math.sqrt(7.0 / 18), within(1e-12));
  }
}
