package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hamiltonians that depend on time. */
class DrivenTest {
  /** Free spins in a field that turns about z. In the turning frame they precess uniformly. */
  private static final String RABI =
      """
      model { type = custom, parameters { w = 2, phase = "w * t" }, terms = [
        { on = site, op = Sz, coefficient = 1 }
        { on = site, op = Sx, coefficient = "cos(phase)" }, { on = site, op = Sy, coefficient = "sin(phase)" }] }
      state { D = 1, initial { type = product, direction = z } }, evolution.mode = real
      """;

  private static double rabiError(String steps) {
    return Runs.result(RABI + steps).observables().get("Sz") - (1 + Math.cos(Math.sqrt(2) * 2)) / 4;
  }

  @Test
  void aTurningFieldGivesRabisOscillationToSecondOrder() {
    double coarse = rabiError("evolution { tau = 0.1, steps = 20 }");
    assertThat(Math.abs(coarse)).isLessThan(2e-3);
    assertThat(coarse / rabiError("evolution { tau = 0.05, steps = 40 }"))
        .isCloseTo(4, within(0.05));
    assertThat(
            rabiError(
                "evolution { tau = 0.1, steps = 10 }, stages = [{}, { evolution { tau = [0.1, 0.1], steps = 5 } }]"))
        .isCloseTo(coarse, within(1e-12));
  }

  @Test
  void atFourthOrderLongStepsAreExactToThatOrderAndRaiseNoDoubt() {
    double coarse = rabiError("evolution { order = 4, tau = 0.4, steps = 5 }");
    assertThat(coarse / rabiError("evolution { order = 4, tau = 0.2, steps = 10 }"))
        .isCloseTo(16, within(1.0));
    Outcome outcome = Runs.outcome(RABI + "evolution { order = 4, tau = 0.4, steps = 5 }");
    assertThat(Iterables.getLast(outcome.history()).columns().get("energyDrift"))
        .isCloseTo(0, within(1e-10));
    assertThat(outcome.result().doubts()).isEmpty();
  }

  /** Isolated pairs have no truncation, and their terms commute neither in space nor in time. */
  @ParameterizedTest
  @ValueSource(strings = {"simple", "fast-full"})
  void coupledSpinsKeepTheSecondOrder(String update) {
    DoubleUnaryOperator reached =
        tau ->
            Runs.result(
                    """
        model { type = custom, terms = [{ on = x, op = "Z Z", coefficient = "(x %% 2) * t" }, { on = site, op = X, coefficient = "2 - t" }] }
        state.initial { type = product, direction = z }, update.type = %s
        evolution { mode = real, tau = %s, steps = %d }"""
                        .formatted(update, tau, Math.round(0.8 / tau)))
                .observables()
                .get("Sy");
    TensorAlgebra algebra = Components.of("").algebra();
    SiteSpace spin = KnownCases.SPIN_HALF;
    Tensor psi = Tensor.real(new double[] {1, 0, 0, 0}, 4, 1);
    for (int step = 0; step < 2000; step++) {
      double t = (step + 0.5) * 4e-4;
      psi =
          algebra.multiply(
              algebra.exp(
                  spin.operator("Z Z")
                      .times(t)
                      .plusMultiple(2 - t, spin.operator("X Id").plus(spin.operator("Id X"))),
                  new Complex(0, -4e-4)),
              psi);
    }
    double exact = psi.inner(algebra.multiply(spin.operator("Sy Id"), psi)).re();
    assertThat((reached.applyAsDouble(0.04) - exact) / (reached.applyAsDouble(0.02) - exact))
        .isCloseTo(4, within(0.1));
  }

  @Test
  void anyOptionMayBeARamp() {
    Result result =
        Runs.result(
            "model { type = ising, J = 0, h = \"3 - t\" }, state { D = 1, initial { type = product, direction = z } }, evolution { mode = real, tau = 0.05, steps = 20 }");
    assertThat(result.observables().get("Z")).isCloseTo(Math.cos(2 * 2.5), within(1e-10));
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void theWorkAccountsForTheEnergyHoweverFewTheRows() {
    Outcome outcome =
        Runs.outcome(RABI + "evolution { tau = 0.02, steps = 100 }, measure.every = 50");
    HistoryRow last = Iterables.getLast(outcome.history());
    assertThat(last.columns().get("work"))
        .isLessThan(-0.5)
        .isCloseTo(last.energyPerSite() - 0.5, within(1e-10));
    assertThat(last.columns().get("energyDrift")).isCloseTo(0, within(1e-10));
    assertThat(outcome.result().doubts()).isEmpty();
  }

  @Test
  void aDriftBeyondTheWorkAndAStepTooLongForTheDriveAreDoubted() {
    assertThat(
            Runs.doubt(
                Runs.result(
                    "model { type = ising, h = \"4 + t\", J = 1 }, state { D = 2, initial { type = product, direction = z } }, environment.chi = 8, evolution { mode = real, tau = 0.05, steps = 16 }"),
                "energy-drift"))
        .contains("after the work done");
    assertThat(
            Runs.doubt(
                Runs.result(RABI + "model.parameters.w = 40, evolution { tau = 0.05, steps = 20 }"),
                "time-step"))
        .contains("straight line");
  }

  @Test
  void aGroundStateIsThatOfTheFirstMoment() {
    Result result =
        Runs.result(
            "model { type = ising, J = 0, h = \"3 - t\" }, stages = [{}, { evolution { mode = real, tau = 0.1, steps = 10 } }]");
    assertThat(result.stages().get(0).energyPerSite()).isCloseTo(-3, within(1e-10));
    Runs.assertSound(result, -2, 1e-10);
  }

  @Test
  void aCheckpointResumesToTheSameDigits(@TempDir Path folder) {
    Runs.assertResumes(
        """
  model { type = ising, h = "3 - t" }, state { D = 2, initial { type = product, direction = x } }, environment.chi = 8
  evolution { mode = real, steps = 4 }, stages = [{}, { evolution.steps = 7, measure.every = 2 }]""",
        5,
        folder);
  }
}
