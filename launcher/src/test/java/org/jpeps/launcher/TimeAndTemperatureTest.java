package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeAndTemperatureTest {
  private static final String QUENCH =
      "model { type = ising, h = %s }, state { D = %d, initial { type = product, direction = x } }, update.type = %s\n";

  @ParameterizedTest
  @ValueSource(strings = {"simple", "fast-full", "full", "neighbourhood"})
  void theQuenchToZeroFieldIsExact(String update) {
    List<HistoryRow> history =
        new Jpeps()
            .run(
                QUENCH.formatted(0, 2, update)
                    + "evolution { mode = real, tau = 0.05, steps = 12 }")
            .history();
    assertThat(history)
        .hasSize(13)
        .allSatisfy(
            row -> {
              assertThat(row.columns().get("X"))
                  .isCloseTo(Math.pow(Math.cos(2 * row.time()), 4), within(1e-6));
              assertThat(row.columns().get("energyDrift")).isCloseTo(0, within(1e-6));
              assertThat(row.columns().get("accumulatedTruncation")).isCloseTo(0, within(1e-12));
            });
  }

  @Test
  void timeRunsForwards() {
    // Under H = −X, a spin along z turns towards +y.
    Outcome outcome =
        new Jpeps()
            .run(
                "model { type = ising, J = 0, h = 1 }, state { D = 1, initial { type = product, direction = z } }, evolution { mode = real, tau = 0.1, steps = 3 }");
    assertThat(outcome.result().observables().get("Y")).isCloseTo(Math.sin(0.6), within(1e-10));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"simple", "fast-full", "full, update.recycle = true", "neighbourhood"})
  void theQuenchToTheCriticalFieldFollowsThePublishedCurve(String update) {
    List<HistoryRow> history =
        new Jpeps()
            .run(
                QUENCH.formatted(3.04438, 4, update)
                    + "environment { chi = 16, tolerance = 1e-6 }, evolution { mode = real, tau = 0.01, steps = 31 }")
            .history();
    Map.of(10, 0.9315, 21, 0.8189, 31, 0.8008)
        .forEach(
            (step, x) ->
                assertThat(history.get(step).columns().get("X")).isCloseTo(x, within(5e-3)));
  }

  @Test
  void tooSmallABondDimensionShowsInTheDriftAndTheTruncation() {
    List<HistoryRow> history =
        new Jpeps()
            .run(
                QUENCH.formatted(3, 2, "simple")
                    + "environment.chi = 8, evolution { mode = real, tau = 0.02, steps = 25 }")
            .history();
    assertThat(Math.abs(history.get(25).columns().get("energyDrift")))
        .isGreaterThan(10 * Math.abs(history.get(4).columns().get("energyDrift")));
    assertThat(history.get(25).columns().get("accumulatedTruncation"))
        .isGreaterThan(10 * history.get(4).columns().get("accumulatedTruncation"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "simple, 1.6, -1.0624, 0.3504",
    "fast-full, 1.6, -1.0624, 0.3504",
    "fast-full, 4, -3.2367, 0.7286",
    "full, 4, -3.2367, 0.7286",
    "neighbourhood, 4, -3.2367, 0.7286"
  })
  void thermalValuesMatchMonteCarlo(String update, double h, double energy, double x) {
    Outcome outcome =
        new Jpeps()
            .run(
                "model { type = ising, h = %s }, state.D = 3, environment { chi = 12, tolerance = 1e-7 }, update.type = %s, evolution { mode = thermal, tau = 0.01, steps = 25 }"
                    .formatted(h, update));
    assertThat(outcome.result().evolution().time()).isEqualTo(0.25);
    assertThat(outcome.history().get(0).energyPerSite()).isCloseTo(0, within(1e-12));
    assertThat(outcome.result().energyPerSite()).isCloseTo(energy, within(3e-3));
    assertThat(outcome.result().observables().get("X")).isCloseTo(x, within(3e-3));
  }

  @Test
  void coolingTheClassicalModelGivesOnsagersValues() {
    Result result =
        new Jpeps()
            .run(
                "model.type = ising, state.D = 2, environment.chi = 32, measure.every = 10, evolution { mode = thermal, tau = 0.05, steps = 10 }")
            .result();
    assertThat(result.energyPerSite())
        .isCloseTo(-2 * KnownCases.onsagerCorrelation(0.5), within(1e-6));
    assertThat(result.orderParameter())
        .isCloseTo(KnownCases.onsagerMagnetisation(0.5), within(1e-6));
  }
}
