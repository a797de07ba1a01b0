package org.jpeps.runtime.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jpeps.launcher.HistoryRow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyJumpTest {
  private static List<HistoryRow> history(int every, IntToDoubleFunction energy) {
    return IntStream.iterate(0, step -> step <= 200, step -> step + every)
        .mapToObj(
            step ->
                new HistoryRow(
                    1, step, 0.02, 0.02 * step, energy.applyAsDouble(step), 0, "quick", Map.of()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void onlyASuddenRiseThatLastsIsOne(int every) {
    IntToDoubleFunction descent = step -> 0.1 * Math.exp(-step / 8.0);
    IntToDoubleFunction jump = step -> 0.01 * Math.min(1, Math.max(0, step - 80) / 5.0);

    assertThat(
            EnergyJump.in(
                history(every, step -> descent.applyAsDouble(step) + jump.applyAsDouble(step)), 1))
        .hasValueSatisfying(doubt -> assertThat(doubt.kind()).isEqualTo("fixed-points"));
    assertThat(EnergyJump.in(history(every, descent), 1)).isEmpty();
    assertThat(EnergyJump.in(history(every, step -> -descent.applyAsDouble(step)), 1)).isEmpty();
    assertThat(
            EnergyJump.in(
                history(
                    every,
                    step ->
                        descent.applyAsDouble(step) + (step < 150 ? jump.applyAsDouble(step) : 0)),
                1))
        .isEmpty();
  }
}
