package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The energy at infinite χ, and measurements that are asked for an accuracy. */
class AccuracyTest {
  private static final String HEISENBERG = "model.type = heisenberg, state.D = 3\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.type = heisenberg, state.D = 3                                                  | 6
          model { type = ising, h = 3 }                                                         | 4
          model { type = ising, h = 1.6 }, evolution { mode = thermal, tau = 0.05, steps = 10 } | 4
          """)
  void theLimitLiesWithinThreeErrorBars(String config, int chi) {
    Result small = Runs.result(config + ", environment.chi = " + chi);
    Result large = Runs.result(config + ", environment { chi = 30, max-sweeps = 1000 }");
    assertThat(small.extrapolated().energyPerSite())
        .isCloseTo(large.energyPerSite(), within(3 * small.extrapolated().error()));
    assertThat(large.extrapolated().error()).isLessThan(small.extrapolated().error() / 10);
  }

  @Test
  void chiRisesUntilTheAccuracyIsReached() {
    Result reference = Runs.result(HEISENBERG + "environment { chi = 50, tolerance = 1e-11 }");
    Result rough = Runs.result(HEISENBERG + "measure.accuracy = 1e-4");
    Result fine = Runs.result(HEISENBERG + "measure.accuracy = 1e-8");
    assertThat(rough.extrapolated().error()).isLessThan(1e-4);
    assertThat(rough.extrapolated().energyPerSite())
        .isCloseTo(reference.energyPerSite(), within(1e-4));
    assertThat(fine.extrapolated().error()).isLessThan(1e-8);
    assertThat(fine.extrapolated().energyPerSite())
        .isCloseTo(reference.energyPerSite(), within(3e-8));
    assertThat(fine.doubts()).isEmpty();
    assertThat(rough.environment().chi()).isLessThan(fine.environment().chi());
    assertThat(rough.timing().flops()).isPositive().isLessThan(fine.timing().flops());
  }

  @Test
  void anAccuracyBelowRoundingIsDoubted() {
    Result result = Runs.result("model { type = ising, h = 6 }, measure.accuracy = 1e-20");
    assertThat(Runs.doubt(result, Doubt.CHI)).contains("1.0e-20 was not reached", "Ask for less");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.type = heisenberg, measure.accuracy = 0                             | measure.accuracy
          model.type = heisenberg, measure.accuracy = 1e-5, environment.type = vumps | an extrapolated energy
          """)
  void whatCannotGiveOneIsRefused(String config, String words) {
    Runs.assertRefused("state.D = 2, " + config, words);
  }

  @Test
  void everyOutputShowsTheLimit() {
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run(HEISENBERG + "update.type = simple, measure.accuracy = 1e-5");
    assertThat(ended.out()).containsPattern("at infinite chi +-0\\.663\\d+ ± \\de-\\d+");
    assertThat(cli.result().at("/extrapolated/error").asDouble()).isBetween(1e-12, 1e-5);
    assertThat(cli.result().at("/timing/flops").asLong()).isPositive();
    assertThat(cli.read("report.html")).contains("at infinite χ");
  }

  @Test
  void theOperationsOfAllThreadsAreCounted() {
    String config = HEISENBERG + "evolution.steps = 2, environment.chi = 12";
    assertThat(new Jpeps().withThreads(3).run(config).result().timing().flops())
        .isCloseTo(
            new Jpeps().withThreads(1).run(config).result().timing().flops(), withinPercentage(1));
  }

  @Test
  void stepsWhoseMovesSpareTheSvdResumeToTheSameDigits() {
    Runs.assertResumes(
        "model.type = heisenberg, state.D = 4, environment.chi = 32, evolution { tau = 0.05, steps = 6 }, measure { every = 2, accuracy = 1e-3 }",
        3,
        folder);
  }

  /** In these trial runs a multiplet at the cut comes and goes. */
  @Tag("slow")
  @Test
  void aLinkMayChangeItsDimensionAfterSweepsWithoutSvd() {
    Result result =
        Runs.result("model { type = heisenberg, J2 = 0.5 }, state.D = 4, environment.chi = 24");
    assertThat(result.energyPerSite()).isCloseTo(-0.4908, within(5e-4));
  }
}
