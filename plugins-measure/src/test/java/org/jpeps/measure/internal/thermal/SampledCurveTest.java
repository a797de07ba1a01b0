package org.jpeps.measure.internal.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SampledCurveTest {
  @Property(seed = "13", tries = 20)
  void isExactForQuinticsOnUnevenPoints(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Double> xs =
        IntStream.range(0, random.nextInt(6, 20))
            .mapToObj(i -> 0.1 * i + random.nextDouble(0.05))
            .toList();
    SampledCurve curve = new SampledCurve(xs, xs.stream().map(x -> Math.pow(x, 5) - x).toList());
    DoubleUnaryOperator area = x -> Math.pow(x, 6) / 6 - x * x / 2;
    for (int i = 1; i < xs.size(); i++) {
      assertThat(curve.slope(i).value()).isCloseTo(5 * Math.pow(xs.get(i), 4) - 1, within(1e-9));
      assertThat(curve.integral(i).value())
          .isCloseTo(
              area.applyAsDouble(xs.get(i)) - area.applyAsDouble(xs.get(i - 1)), within(1e-11));
    }
  }

  @Example
  void aZigzagDoesNotReachTheSlope() {
    List<Double> xs = IntStream.range(0, 20).mapToObj(i -> 0.01 * i).toList();
    SampledCurve curve =
        new SampledCurve(
            xs, IntStream.range(0, 20).mapToObj(i -> Math.sin(0.01 * i) + 1e-4 * (i % 2)).toList());
    assertThat(curve.slope(19).value()).isCloseTo(Math.cos(0.19), within(1e-7));
  }
}
