package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers that cannot be trusted say so, and sound ones beside them do not. */
class DoubtedNumbersTest {
  private static final String HOT =
      "model.type = heisenberg, evolution { mode = thermal, tau = 0.05, steps = 2 }, environment.chi = 16\n";
  private static final String QUENCH =
      """
      model { type = ising, J = 0.25, h = 1 }, state.initial { type = product, direction = z }
      evolution { mode = real, tau = 0.05 }, environment { chi = 8, tolerance = 1e-6 }, measure.every = 5
      """;

  @TempDir Path folder;

  @Test
  void aTinyTruncationIsDoubtedIfTheStepsEffectIsTinyToo() {
    assertThat(Runs.doubt(Runs.result(HOT + "state.D = 3"), Doubt.TRUNCATION))
        .contains("34%", "larger state.D");
    Runs.assertSound(Runs.result(HOT + "state.D = 4"), -0.0384, 1e-4);
  }

  @Test
  void aLaterMeasurementInheritsTheDoubt() {
    Result result = Runs.result(HOT + "state.D = 3, stages = [{}, { evolution.steps = 0 }]");
    assertThat(Runs.doubt(result, Doubt.TRUNCATION)).startsWith("in stage 1");
    assertThat(result.stages().get(1).doubts()).isEmpty();
  }

  @Test
  void anEnergyThatDriftsIsDoubtedWithTheTimeUpToWhichItHeld() {
    Outcome outcome = Runs.outcome(QUENCH + "evolution.steps = 100");
    Matcher trusted =
        Pattern.compile("up to t = (\\d\\.\\d+)")
            .matcher(Runs.doubt(outcome.result(), Doubt.ENERGY_DRIFT));
    assertThat(trusted.find()).isTrue();
    assertThat(outcome.history())
        .filteredOn(row -> row.time() <= Double.parseDouble(trusted.group(1)))
        .hasSizeGreaterThan(4)
        .allSatisfy(row -> assertThat(row.energyPerSite()).isCloseTo(-0.5, within(5e-3)));
    Runs.assertSound(Runs.result(QUENCH + "evolution.steps = 20"), -0.5, 5e-3);
  }

  @Test
  void aQuickHistoryHidesNoDrift() {
    assertThat(
            Runs.kinds(Runs.result(QUENCH + "evolution.steps = 100, measure.environment = quick")))
        .contains(Doubt.ENERGY_DRIFT);
  }

  @Test
  void tooSmallAChiIsDoubtedInEveryOutput() {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.run("model.type = heisenberg, state.D = 3, environment.chi = 2, update.type = simple");
    assertThat(ended.exit()).isZero();
    assertThat(ended.out()).containsPattern("(?s)converged +yes.*\ndoubt \\(chi\\): at chi = 2");
    assertThat(cli.result().at("/doubts/0/kind").asText()).isEqualTo("chi");
    // A multiplet leaves one value, so there is no smaller χ to compare with.
    assertThat(cli.result().at("/errors/chi").isNull()).isTrue();
    assertThat(cli.result().at("/environment/secondsPerSweep").asDouble()).isPositive();
    assertThat(cli.read("report.html")).contains("</h1>\n<p class='warning'>Doubt (chi)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.type = heisenberg, state.D = 3                            | 4
          model { type = ising, h = 3 }                                   | 2
          model.type = heisenberg, lattice.type = triangular, state.D = 3 | 4
          model { type = ising, h = 1.6 }, evolution { mode = thermal, tau = 0.05, steps = 10 } | 4
          """)
  void theErrorFromChiIsTheTrueOneWithinAFactorOfFour(String config, int chi) {
    List<Result.StageEnd> ends =
        Runs.result(
                config
                    + ", stages = [{ environment.chi = %d }, { environment { chi = 20, max-sweeps = 1000 }, evolution.steps = 0 }]"
                        .formatted(chi))
            .stages();
    double error = Math.abs(ends.get(0).energyPerSite() - ends.get(1).energyPerSite());
    assertThat(ends.get(0).errors().chi()).isBetween(error / 4, 4 * error);
    assertThat(ends.get(1).errors().chi()).isLessThan(error / 30);
  }

  /** The references are those of boundary-itebd, and the light cone. */
  @Test
  void correlatorsAreRightWhereTheCornersLoseRank() {
    Result result =
        Runs.result(
            """
            model { type = heisenberg, J = 2, delta = 1.1 }
            state { D = 4, initial { type = product, order = neel } }
            evolution { mode = real, tau = 0.5, steps = 1, order = 1 }
            measure { correlators = [Sx Sx], distance = 6 }
            """);
    assertThat(result.environment().chi()).isEqualTo(4);
    List<Double> alongX = result.correlators().get(0).values();
    assertThat(alongX.get(2)).isCloseTo(0.004211, within(1e-6));
    assertThat(alongX.subList(3, 6))
        .allSatisfy(value -> assertThat(value).isCloseTo(0, within(1e-7)));
  }
}
