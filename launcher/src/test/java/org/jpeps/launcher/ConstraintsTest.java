package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A target time, a filling that is held or sought, and a fixed magnetisation. */
class ConstraintsTest {
  private static final String QUENCH =
      "model.type = ising, state.initial { type = product, direction = x }, evolution.mode = real\n";
  private static final String HARD_CORE =
      "model { type = bose-hubbard, max-occupation = 1, mu = auto }, state.filling = 0.3\n";
  private static final String WARM_GAS =
      "model.type = spinless-fermions, state.filling = 1/4, evolution { mode = thermal, until = 0.5, tau = 0.05 }\n";

  @TempDir Path folder;

  @Test
  void stepsEndExactlyAtATargetTime() {
    Outcome outcome =
        Runs.outcome(
            QUENCH
                + "evolution.tau = 0.1, stages = [{ evolution.until = 0.1 }, { evolution.until = 0.35 }]");
    assertThat(outcome.result().evolution().time()).isEqualTo(0.35);
    assertThat(outcome.result().evolution().steps()).isEqualTo(3);
    assertThat(outcome.result().observables().get("X"))
        .isCloseTo(Math.pow(Math.cos(0.7), 4), within(1e-9));
  }

  @Test
  void aLaterStageOrTheCommandLineMayGiveStepsInItsPlace() {
    Cli cli = new Cli(folder);
    String config =
        QUENCH
            + "state.D = 2, update.type = simple, evolution.until = 0.02, stages = [{}, { evolution.steps = 1 }]";
    assertThat(cli.run(config).exit()).isZero();
    assertThat(cli.result().at("/evolution/time").asDouble()).isEqualTo(0.03);
    assertThat(cli.run(config).exit()).isZero();
    assertThat(new Jpeps().run(cli.read("config.conf")).result().evolution().time())
        .isEqualTo(0.03);
  }

  /** With z = exp(βμ), a site has Z = 1 + 2z + z² exp(−βU). */
  @Test
  void isolatedHubbardSitesHaveTheirThermalChemicalPotential() {
    Result result =
        Runs.result(
            "model { type = hubbard, t = 0, U = 2 }, state.filling = 0.7, evolution { mode = thermal, until = 1, tau = 0.1 }");
    double mu = Runs.measured(result, "chemicalPotential");
    double doubly = Math.exp(2 * mu - 2);
    double z = 1 + 2 * Math.exp(mu) + doubly;
    assertThat((2 * Math.exp(mu) + 2 * doubly) / z).isCloseTo(0.7, within(1e-6));
    Runs.assertSound(result, 2 * doubly / z, 1e-6);
    assertThat(
            new ObjectMapper()
                .valueToTree(result.measurements())
                .at("/thermodynamics/freeEnergy")
                .asDouble())
        .isCloseTo(-Math.log(z) + 0.7 * mu, within(1e-5));
  }

  /** The sum over k. */
  @Tag("slow")
  @Test
  void soDoFreeFermions() {
    Result result =
        Runs.result(
            WARM_GAS
                + "state.D = 6, update.type = neighbourhood, evolution.tau = 0.025, environment.chi = 16");
    assertThat(result.observables().get("n")).isCloseTo(0.25, within(1e-6));
    assertThat(Runs.measured(result, "chemicalPotential")).isCloseTo(-2.6515, within(3e-3));
    assertThat(result.energyPerSite()).isCloseTo(-0.32405, within(1e-3));
  }

  @Test
  void aThermalRunAtAFillingResumes() {
    Result result =
        Runs.assertResumes(
            WARM_GAS + "state.D = 2, evolution.until = 0.2, environment.chi = 6, measure.every = 2",
            1,
            folder);
    assertThat(result.observables().get("n")).isCloseTo(0.25, within(1e-6));
  }

  /** In mean field e = −4 n (1 − n), and μ is its slope. */
  @Test
  void theChemicalPotentialOfASuperfluidIsTheSlopeOfItsEnergy() {
    Outcome outcome =
        Runs.outcome(
            HARD_CORE
                + "state.D = 1, update.type = variational, stages = [{}, { evolution.steps = 0 }]");
    Result result = outcome.result();
    assertThat(result.observables().get("n")).isCloseTo(0.3, within(1e-4));
    assertThat(Runs.measured(result, "chemicalPotential")).isCloseTo(-1.6, within(1e-3));
    assertThat(result.stages())
        .allSatisfy(end -> assertThat(end.energyPerSite()).isCloseTo(-0.84, within(2e-4)));
    assertThat(outcome.history())
        .allSatisfy(row -> assertThat(row.energyPerSite()).isCloseTo(-0.84, within(0.05)));
  }

  /** The superfluid's Goldstone mode is there only if H keeps the μ that was found. */
  @Test
  void aStageThatOnlyMeasuresKeepsTheChemicalPotential() {
    Result result =
        Runs.result(
            HARD_CORE
                + "state.D = 1, update.type = variational, stages = [{}, { evolution.steps = 0, measure.excitations.q = [[1, 0]] }]");
    assertThat(result.doubts()).extracting(Doubt::kind).doesNotContain("not-stationary");
    assertThat(result.energyPerSite()).isCloseTo(-4 * 0.3 * 0.7, within(1e-3));
  }

  @Test
  void iterationsTakeNoTime() {
    Result result =
        Runs.result(
            "model.type = ising, state.D = 1, stages = [{ update.type = variational, evolution.steps = 30 }, { evolution { tau = 0.05, until = 0.2 } }]");
    assertThat(result.evolution().steps()).isEqualTo(4);
  }

  @Test
  void aSearchResumesWithinItsLastTrial() {
    Result result =
        Runs.assertResumes(
            HARD_CORE + "state.D = 2, update.type = simple, environment.chi = 6", 10, folder);
    assertThat(result.observables().get("n")).isCloseTo(0.3, within(1e-4));
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void aFillingThatNoUniformStateHasIsDoubted() {
    Result result = Runs.result(HARD_CORE + "model.t = 0, state.D = 1");
    assertThat(Runs.doubt(result, Doubt.UNCONVERGED))
        .contains("no chemical potential gave the filling 0.3");
  }

  /** Up, up, down: each site has three bonds, of which two are satisfied. */
  @Test
  void aThirdOfSaturationIsAPlateauOfTheTriangularLattice() {
    Result result =
        Runs.result(
            "model { type = custom, terms = [{ on = nearest, op = \"Sz Sz\" }] }, lattice.type = triangular, state.magnetisation = 1/6");
    Runs.assertSound(result, -0.25, 1e-9);
    assertThat(result.sites()).hasSize(3);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = heisenberg, spin = 1 }                | 1/2  | 0.5
          model { type = t-j, J = 1 }, state.filling = 1       | -1/4 | -0.25
          """)
  void stepsKeepAMagnetisation(String model, String written, double value) {
    Result result =
        Runs.result(
            model
                + ", evolution.steps = 5, environment.chi = 16, state.initial.type = product, state.magnetisation = "
                + written);
    assertThat(result.observables().get("Sz")).isCloseTo(value, within(1e-5));
    assertThat(result.correlationLength()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model.type = ising, evolution { mode = real, steps = 2, until = 1 } | give one or the other
          model.type = ising, evolution { mode = real, until = 1 }, stages = [{}, {}] | must lie beyond 1.0
          model.type = ising, evolution { mode = real, until = 1, tau = [0.1, 0.2] } | a single time step
          model.type = ising, evolution.until = 1, update.type = variational | makes no steps in time
          model { type = hubbard, mu = auto } | only beside the state.filling
          model { type = hubbard, mu = auto }, state.filling = 2.5 | from 0 to 2 particles
          model { type = hubbard, mu = auto }, state { filling = 0.5, symmetry = [n] } | conserves n
          model { type = hubbard, mu = auto }, state.filling = 0.5, evolution.steps = 0 | this stage makes none
          model { type = hubbard, mu = 1 }, state.filling = 0.5, evolution { mode = thermal, until = 1 } | follows from state.filling
          model.type = hubbard, state.filling = 2, evolution { mode = thermal, until = 1 } | nor all full
          model.type = heisenberg, state.magnetisation = 0.6 | no cell of up to 256 tensors
          model.type = heisenberg, state.magnetisation = 1/6, lattice.cell = 2x2 | cannot hold state.magnetisation
          model.type = heisenberg, state { magnetisation = 0, initial { type = product, direction = z } } | the starting state has Sz = 1.0 on 2 sites
          model { type = heisenberg, hx = 1 }, state.magnetisation = 0 | does not conserve
          model.type = hubbard, state.filling = 0.5, evolution.steps = 1, stages = [{ evolution.mode = thermal }, {}] | is not held by imaginary time
          model.type = hubbard, state.filling = 0.5, evolution.steps = 1, stages = [{ evolution.mode = thermal }, { evolution.mode = real, state.filling = 1 }] | the same throughout
          model.type = bose-hubbard, state.magnetisation = 0 | have no spin
          model.type = heisenberg, state.magnetisation = 0, evolution { mode = thermal, until = 1 } | Set a field
          """)
  void badInputIsRefused(String config, String words) {
    Runs.assertRefused("state.D = 2, " + config, words);
  }
}
