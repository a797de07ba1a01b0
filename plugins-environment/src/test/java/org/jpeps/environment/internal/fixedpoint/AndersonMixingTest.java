package org.jpeps.environment.internal.fixedpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The map multiplies a vector's small second entry by a factor, so its fixed point has none. */
class AndersonMixingTest {
  private static final double START = 1e-4;

  @ParameterizedTest
  @ValueSource(doubles = {0.99, -0.9})
  void aSlowApproachIsCutShort(double factor) {
    assertThat(afterTwoSteps(factor)).isCloseTo(0, within(1e-6 * START));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.05, -1.1})
  void aFixedPointThatRepelsIsLeft(double factor) {
    assertThat(afterTwoSteps(factor)).isCloseTo(factor * factor * START, within(1e-6 * START));
  }

  private static double afterTwoSteps(double factor) {
    try (Workers workers = new Workers(1)) {
      AndersonMixing mixing =
          new AndersonMixing(new TensorAlgebra(Backend.pureJava(), workers), workers, 1);
      Tensor current = vector(START);
      for (int step = 0; step < 2; step++) {
        current =
            mixing
                .after(List.of(current), List.of(vector(factor * current.get(1).re())), true)
                .get(0);
      }
      return current.get(1).re();
    }
  }

  private static Tensor vector(double second) {
    return Tensor.real(new double[] {Math.sqrt(1 - second * second), second}, 2);
  }
}
