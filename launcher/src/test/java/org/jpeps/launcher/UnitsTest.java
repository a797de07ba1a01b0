package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing depends on the unit of energy, unless the user wrote it. */
class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = heisenberg, J = %s }                                             | 1e-6
          model { type = heisenberg, J = %s }                                             | 1e6
          model { type = ising, J = %1$s, h = %1$s }, update.type = fast-full             | 37
          model { type = shastry-sutherland, J = %1$s, Jp = %1$s }                        | 1e-5
          model { type = ising, J = %1$s, h = %1$s }, evolution { mode = thermal, steps = 5 } | 1000
          """)
  void aMultipleOfTheHamiltonianGivesTheSameStateInAsManySteps(String config, double factor) {
    Result plain = Runs.result(config.formatted(1));
    Result scaled = Runs.result(config.formatted(factor));
    assertThat(scaled.energyPerSite() / factor).isCloseTo(plain.energyPerSite(), within(1e-8));
    assertThat(scaled.orderParameter()).isCloseTo(plain.orderParameter(), within(1e-7));
    assertThat(scaled.evolution().steps()).isEqualTo(plain.evolution().steps());
    assertThat(scaled.doubts()).isEmpty();
  }

  @Test
  void couplingsInKelvinGiveTheGroundState() {
    Result result = Runs.result("model { type = heisenberg, J = 1000 }");
    Runs.assertSound(result, -659.5, 0.2);
    assertThat(result.orderParameter()).isCloseTo(0.41, within(5e-3));
  }

  /** The second order of perturbation theory: −J²/2h, −8t²/U and −1/6Δ. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = ising, h = 1e6 }                                 | -1e6 | -5e-7
          model { type = bose-hubbard, U = 1000, mu = 400 }, state.D = 3  | -400 | -8e-3
          model { type = heisenberg, delta = 100 }                        | -50  | -0.00166667
          """)
  void theSmallTermsEnergyIsRightBesideALargeTerm(String config, double large, double small) {
    for (String update : List.of("simple", "fast-full")) {
      Runs.assertSound(
          Runs.result(config + ", update.type = " + update), large + small, 0.01 * -small);
    }
  }

  @Test
  void aConstantChangesNothingElse() {
    String config =
        "model { type = custom, terms = [{ on = nearest, op = Z Z }, { on = site, op = X }, { on = site, op = Id, coefficient = %s }] }";
    Runs.assertSound(
        Runs.result(config.formatted(1e6)),
        1e6 + Runs.result(config.formatted(0)).energyPerSite(),
        1e-7);
  }

  @Test
  void aStepThatWasWrittenIsTakenAndDoubtedIfTooLong() {
    Outcome outcome =
        Runs.outcome(
            "model { type = bose-hubbard, U = 100, mu = 40 }, state.D = 3, evolution.tau = 0.02");
    assertThat(outcome.history()).extracting(HistoryRow::tau).containsOnly(0.02);
    assertThat(outcome.result().energyPerSite() + 40).isGreaterThan(0.9 * -0.08);
    assertThat(Runs.doubt(outcome.result(), Doubt.TIME_STEP)).contains("Try evolution.tau = 0.001");
  }

  @Test
  void aToleranceThatWasWrittenIsInTheUsersUnits() {
    String config =
        "model { type = heisenberg, J = 1e-6 }, state.initial.type = product, evolution.tolerance = ";
    assertThat(Runs.result(config + "1e-5").evolution().steps())
        .isLessThan(Runs.result(config + "auto").evolution().steps() / 2);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 1", "1, 4", "3, 20"})
  void theClockOfOrdinaryCouplingsTicksByAHundredth(double coupling, double field) {
    String config =
        "model { type = ising, J = %s, h = %s }, evolution { mode = thermal, steps = 3 }";
    assertThat(Runs.result(config.formatted(coupling, field)).evolution().time()).isEqualTo(0.03);
  }
}
