package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedCostsNoAccuracyTest {
  @Tag("slow")
  @Test
  void singlePrecisionInTheMetricLeavesTheStateAsItIs() {
    String config =
        "model.type = heisenberg, state.D = 4, evolution { tau = 0.05, steps = 20 }, environment.chi = 32, environment.precision = ";
    Result mixed = new Jpeps().run(config + "mixed").result();
    Result exact = new Jpeps().run(config + "double").result();

    assertThat(mixed.energyPerSite())
        .isNotEqualTo(exact.energyPerSite())
        .isCloseTo(exact.energyPerSite(), within(1e-7));
    assertThat(mixed.orderParameter()).isCloseTo(exact.orderParameter(), within(1e-5));
  }

  private static void assertMatchesDenseSvd(String config) {
    assertThat(new Jpeps().run(config).result().energyPerSite())
        .isCloseTo(
            new Jpeps().run(config + ", environment.svd = dense").result().energyPerSite(),
            within(1e-5));
  }

  @Test
  void nearTheIsingTransition() {
    assertMatchesDenseSvd(
        "model { type = ising, h = 3.044 }, state.D = 2, evolution { tau = 0.02, steps = 100 }");
  }

  /** Heisenberg at D = 3 magnifies any difference: after 100 steps two seeds lie 1e-5 apart. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "heisenberg, 3, 0.05, 30",
    "heisenberg, 4, 0.05, 20",
    "'ising, h = 3.044', 3, 0.02, 100"
  })
  void atLargerBondDimension(String model, int d, double tau, int steps) {
    assertMatchesDenseSvd(
        "model { type = %s }, state.D = %d, evolution { tau = %s, steps = %d }"
            .formatted(model, d, tau, steps));
  }

  @Test
  void theDigitsDependOnTheSeedAloneNotOnTheThreads() {
    String config =
        "model.type = heisenberg, state.D = 4, environment.max-sweeps = 3, evolution { tau = 0.05, steps = 2 }";
    Outcome one = new Jpeps().withThreads(1).run(config);
    assertThat(new Jpeps().withThreads(5).run(config).history()).isEqualTo(one.history());
    assertThat(new Jpeps().run(config + ", seed = 2").history()).isNotEqualTo(one.history());
  }
}
