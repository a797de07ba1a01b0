package org.jpeps.runtime.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jpeps.launcher.HistoryRow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProgressLinesTest {
  private final List<String> written = new ArrayList<>();
  private long seconds;
  private final ProgressLines lines =
      new ProgressLines(
          Duration.ofSeconds(5),
          written::add,
          new Ticker() {
            @Override
            public long read() {
              return Duration.ofSeconds(seconds).toNanos();
            }
          });

  @AfterEach
  void close() {
    lines.close();
  }

  private void pass(int more) {
    for (int i = 0; i < more; i++) {
      seconds++;
      lines.writeIfDue();
    }
  }

  private static HistoryRow row(int step, double energy) {
    return new HistoryRow(1, step, 0.05, 0.05 * step, energy, 0, "quick", Map.of());
  }

  private void step(int number, int left) {
    RunState run = RunState.fresh();
    IntStream.range(0, number).forEach(step -> run.stepped(0.05, 1));
    run.history().add(row(number, -1));
    lines.stepped(run, null, left);
  }

  @Test
  void aPhaseWithoutStepsIsNeverSilentForLong() {
    lines.activity("converging the environment");
    pass(7);
    lines.status("sweep 3");
    pass(4);
    assertThat(written)
        .containsExactly(
            "converging the environment (0:00:05)",
            "converging the environment (0:00:10, sweep 3)");
  }

  @Test
  void aTimeLeftIsGivenOnlyWithAnEstimateOfTheSteps() {
    step(1, RunObserver.UNKNOWN);
    pass(3);
    step(2, RunObserver.UNKNOWN);
    pass(3);
    step(3, 30);
    pass(4);
    assertThat(written)
        .containsExactly(
            "stage 1, tau 0.05: step 2, e = -1.000000",
            "stage 1, tau 0.05: step 3 of 33, e = -1.000000, 0:01:30 left");
  }

  private static List<HistoryRow> history(IntToDoubleFunction energy) {
    return IntStream.rangeClosed(1, 10)
        .mapToObj(i -> row(10 * i, energy.applyAsDouble(10 * i)))
        .toList();
  }

  /** With e = exp(−n/50), the drift at step n is (e^0.4 − 1) exp(−n/50): 1e-5 at n = 540.2. */
  @Test
  void theStepsLeftFollowTheRateOfConvergence() {
    List<HistoryRow> decaying = history(n -> Math.exp(-n / 50.0));
    assertThat(new Drift(1).stepsLeft(decaying, 1e-5, 2900)).hasValue(441);
    assertThat(new Drift(1).stepsLeft(decaying, 1e-5, 100)).isEmpty();
    assertThat(new Drift(1).stepsLeft(history(n -> -1e-6 * n * n), 1e-5, 2900)).isEmpty();
  }
}
