package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What did not converge, and what is not known, reaches the result. */
class EvidenceTest {
  private static final String NEEL = "model.type = heisenberg, state.initial.order = neel\n";

  /** One sweep can never show that a search has converged. */
  private static final String ONE_SWEEP_THEN_MEASURED =
      """
      update.type = full, environment.chi = 8
      stages = [{ environment.max-sweeps = 1, evolution.steps = 2 }, { evolution.steps = 0 }]
      """;

  @TempDir Path folder;

  @Tag("slow")
  @Test
  void aSecondFixedPointOutlastsALaterMeasurement() {
    Result result =
        Runs.result(
            """
            model { type = ising, h = 3.01 }, state.D = 4, environment.chi = 20
            update { type = fast-full, fit.regularisation = 0 }, evolution.tau = 0.02
            stages = [{ evolution.steps = 150 }, { evolution.steps = 0 }, { evolution.steps = 2 }]
            """);
    assertThat(result.energyPerSite()).isGreaterThan(-3.203);
    assertThat(Runs.kinds(result)).contains(Doubt.FIXED_POINTS);
    assertThat(result.converged()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctm", "vumps", "boundary-itebd", "hotrg"})
  void anErrorThatCannotBeEstimatedIsNotZero(String scheme) {
    Result result =
        Runs.result(NEEL + "evolution.steps = 0, environment { chi = 1, type = " + scheme + " }");
    assertThat(result.errors().chi()).isNull();
    assertThat(result.stages().get(0).errors().chi()).isNull();
    assertThat(Runs.doubt(result, Doubt.CHI)).contains("unknown");
  }

  @Test
  void aProductStateHasNoErrorAtChiOne() {
    Result result =
        Runs.result(
            "model.type = heisenberg, state.initial { type = product, order = neel }, evolution.steps = 0, environment.chi = 1");
    assertThat(result.errors().chi()).isCloseTo(0, within(1e-14));
    Runs.assertSound(result, -0.5, 1e-14);
  }

  @Test
  void aCoarseGrainingThatStallsFarFromItsToleranceHasNotConverged() {
    Result result =
        Runs.result(
            NEEL + "state.D = 3, evolution.steps = 0, environment { type = hotrg, chi = 6 }");
    assertThat(result.environment().sweeps()).isLessThan(20);
    assertThat(result.environment().residual()).isGreaterThan(1e-4);
    assertThat(result.converged()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"imaginary", "real"})
  void gatesInAnUnconvergedEnvironmentAreDoubtedAfterASoundMeasurement(String mode) {
    Result result = Runs.result(NEEL + ONE_SWEEP_THEN_MEASURED + "evolution.mode = " + mode);
    assertThat(result.stages().get(1).converged()).isTrue();
    assertThat(result.converged()).isFalse();
    assertThat(result.doubts())
        .anyMatch(doubt -> doubt.message().startsWith("in stage 1, gates were fitted in"));
  }

  @Test
  void imaginaryTimeMakesUpForThem() {
    Result result =
        Runs.result(
            NEEL
                + ONE_SWEEP_THEN_MEASURED.replace(
                    "{ evolution.steps = 0 }",
                    "{ update.type = fast-full, evolution.steps = 20 }"));
    assertThat(result.stages().get(0).converged()).isFalse();
    Runs.assertSound(result, -0.6597, 3e-4);
  }

  @Test
  void rowsOfAThermalHistoryThatDidNotConvergeAreDoubted() {
    Result result =
        Runs.result(
            """
            model { type = ising, h = 0 }, evolution { mode = thermal, tau = 0.1 }, environment.chi = 8
            stages = [{ environment.max-sweeps = 3, evolution.steps = 3 }, { evolution.steps = 0 }]
            """);
    assertThat(Runs.doubt(result, Doubt.UNCONVERGED)).contains("in stage 1", "rows of the history");
  }

  @Test
  void aCheckpointKeepsTheDoubtsOfStepsAndStages() {
    String config =
        NEEL
            + """
            state.D = 2, environment { chi = 8, max-sweeps = 1 }, evolution.steps = 4
            stages = [{ evolution { steps = auto, max-steps = 1 } }, { evolution.mode = real }]
            """;
    assertThat(Runs.assertResumes(config, 3, folder).doubts())
        .anyMatch(doubt -> doubt.message().startsWith("in stage 1, the evolution did not converge"))
        .anyMatch(doubt -> doubt.message().startsWith("gates were fitted in"));
  }

  /** At D = 3 a thermal step of the Heisenberg model loses a third of its effect. */
  @Test
  void aRunFromAStateFileInheritsTheDoubtsAboutThatStateAndNoOthers() {
    Cli cli = new Cli(folder);
    cli.run(
        "model.type = heisenberg, state.D = 3, update.type = simple, environment.chi = 1, evolution { mode = thermal, tau = 0.05, steps = 2 }");
    assertThat(cli.result().get("doubts").findValuesAsText("kind"))
        .contains(Doubt.CHI, Doubt.TRUNCATION);
    Result measured =
        Runs.result(
            "model.type = heisenberg, state.D = 3, evolution.steps = 0, environment.chi = 16, state.initial { type = file, path = \"%s\" }"
                .formatted(cli.out().resolve("state.h5")));
    assertThat(Runs.kinds(measured)).containsExactly(Doubt.TRUNCATION);
    assertThat(Runs.doubt(measured, Doubt.TRUNCATION)).contains("in the run that made", "state.h5");
  }

  @Test
  void aStartThatDidNotConvergeIsDoubtedUnlessImaginaryTimeFollows() {
    String cutShort = NEEL + "state.initial.max-steps = 2, environment.chi = 8\n";
    Result measured = Runs.result(cutShort + "evolution.steps = 0");
    assertThat(Runs.doubt(measured, Doubt.UNCONVERGED)).contains("state.initial.max-steps");
    Runs.assertSound(Runs.result(cutShort + "evolution.tau = [0.02, 0.005]"), -0.65926, 1e-4);
  }

  @Test
  void tooFewIterationsAreCalledThatAndNothingElse() {
    Result result =
        Runs.result(
            "model.type = heisenberg, update.type = variational, environment { type = c4v, chi = 12 }, evolution.steps = 2");
    assertThat(result.converged()).isFalse();
    assertThat(Runs.kinds(result)).containsExactly(Doubt.UNCONVERGED);
    assertThat(Runs.doubt(result, Doubt.UNCONVERGED)).contains("too few", "evolution.steps");
  }
}
