package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String QUICK =
      "model.type = heisenberg, state.D = 2, evolution { tau = 0.05, steps = 20 }\n";

  @TempDir Path folder;

  @Test
  void resultsGoToStandardOutputAndTheFolderAndProgressToStandardError() {
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run(QUICK);
    JsonNode result = cli.result();
    assertThat(ended.exit()).isZero();
    assertThat(ended.out())
        .contains(String.format(Locale.ROOT, "%.8f", result.get("energyPerSite").asDouble()))
        .doesNotContain("step 20 of");
    assertThat(ended.err()).contains("step 20 of 20, e = -0.6").doesNotContain("\r");
    assertThat(result.at("/versions/backend").asText()).isEqualTo("OpenBLAS");
    assertThat(result.get("observables").fieldNames())
        .toIterable()
        .containsExactly("Sx", "Sy", "Sz");
    assertThat(result.at("/timing/secondsPerStep").asDouble()).isPositive();
    List<String> history = cli.read("history.csv").lines().toList();
    assertThat(history.get(0)).startsWith("stage,step,tau,time,energyPerSite,orderParameter,");
    assertThat(history).hasSize(4);
    assertThat(history.get(3))
        .startsWith("1,20,0.05,1.0," + result.get("energyPerSite").asDouble());
  }

  @Test
  void theWrittenConfigurationRunsAsItStandsAndGivesTheSameDigits() {
    Cli cli = new Cli(folder);
    cli.run(QUICK + "environment.ctm.chi = 4", "environment.chi=9", "model.delta=1.5");
    assertThat(cli.result().at("/environment/chi").asInt()).isBetween(7, 9);
    Cli again = new Cli(folder.resolve("again"));
    assertThat(again.execute("run", cli.out().resolve("config.conf"), "--out", again.out()).exit())
        .isZero();
    assertThat(again.result().get("energyPerSite")).isEqualTo(cli.result().get("energyPerSite"));
    assertThat(again.read("config.conf")).isEqualTo(cli.read("config.conf")).contains("max-sweeps");
  }

  @Test
  void anUnconvergedEnvironmentSaysSoInTheFilesAndTheLog() {
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run(QUICK, "state.D=3", "environment { chi = 2, max-sweeps = 2 }");
    assertThat(ended.exit()).isZero();
    assertThat(ended.err()).containsPattern("WARN.*did not converge: residual \\d");
    assertThat(cli.result().get("converged").asBoolean(true)).isFalse();
    assertThat(cli.result().at("/environment/residual").asDouble()).isGreaterThan(1e-8);
    assertThat(cli.read("history.csv")).contains("unconverged");
  }

  @Test
  void anEvolutionThatHitsItsCapIsNotConverged() {
    Result result = new Jpeps().run(QUICK + "evolution { steps = auto, max-steps = 30 }").result();
    assertThat(result.environment().converged()).isTrue();
    assertThat(result.converged()).isFalse();
    assertThat(result.evolution().residual()).isGreaterThan(1e-5);
  }

  @Test
  void aSettingThatNoStageUsesIsPointedOut() {
    Cli cli = new Cli(folder);
    Path file = cli.write("idle.conf", QUICK + "evolution.tolerance = 1e-3, measure.distance = 5");
    assertThat(cli.execute("check", file).err())
        .contains("evolution.tolerance has no effect", "measure.distance has no effect")
        .doesNotContain("max-steps");
    assertThat(
            cli.execute(
                    "check",
                    file,
                    "stages = [{}, { evolution.steps = auto, measure.correlators = [Sz Sz] }]")
                .err())
        .isEmpty();
  }

  @Test
  void theReportTabulatesTheConditionNumbersOfEachStageThatFits() {
    Cli cli = new Cli(folder);
    cli.run(QUICK + "environment.chi = 8, stages = [{ update.type = simple }, {}]");
    JsonNode gauged = cli.result().at("/stages/1/gates/conditionAfter/mean");
    assertThat(gauged.asDouble()).isBetween(1.46 / 3, 1.46 * 3);
    assertThat(cli.read("report.html"))
        .containsOnlyOnce("<th>conditionR</th></tr>\n<tr><td>2</td><td>8</td>")
        .contains(String.format(Locale.ROOT, "<td>%.3g ± ", gauged.asDouble()));
  }

  @Test
  void aNanStopsTheRunNamesTheStepAndLeavesTheLastGoodState() {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.run(QUICK + "update.type = simple, evolution { tau = [0.05, 1e6], steps = 2 }");
    assertThat(ended.exit()).isEqualTo(1);
    assertThat(ended.err()).contains("step 3", "NaN").doesNotContain("\tat ");
    assertThat(cli.out().resolve("result.json")).doesNotExist();
    Ipeps expected = new Jpeps().run(QUICK + "update.type = simple, evolution.steps = 2").state();
    assertThat(StateFile.read(cli.out().resolve("state.h5")).tensor(0).toArray())
        .containsExactly(expected.tensor(0).toArray());
  }

  @Test
  void bothBackendsGiveOneEnergy() {
    String config = QUICK + "environment.chi = 8, evolution.steps = 4, backend.type = ";
    assertThat(new Jpeps().run(config + "ojalgo").result().energyPerSite())
        .isCloseTo(new Jpeps().run(config + "openblas").result().energyPerSite(), within(1e-8));
  }

  @Tag("slow")
  @Test
  void trotterErrorsFallWithTheFirstAndSecondPowerOfTau() {
    // So short an evolution fits into D = 4, which leaves the Trotter error alone.
    for (int order = 1; order <= 2; order++) {
      double[] x = new double[3];
      for (int i = 0; i < 3; i++) {
        x[i] =
            new Jpeps()
                .run(
                    """
                    model { type = ising, h = 1 }, update.type = simple, environment.chi = 8
                    state { D = 4, initial { type = product, direction = z } }
                    evolution { order = %d, tau = %s, steps = %d }
                    """
                        .formatted(order, 0.002 / (1 << i), 40 << i))
                .result()
                .bonds()
                .get(0)
                .energy();
      }
      assertThat((x[0] - x[1]) / (x[1] - x[2])).isCloseTo(1 << order, withinPercentage(10));
    }
  }

  @Test
  void anEarlierStageThatFellShortIsNotForgotten() {
    Result result =
        new Jpeps()
            .run(
                QUICK
                    + "stages = [{ evolution { steps = auto, max-steps = 2 } }, { evolution.steps = 0 }]")
            .result();
    assertThat(result.stages()).extracting(Result.StageEnd::converged).containsExactly(false, true);
    assertThat(result.converged()).isFalse();
  }
}
