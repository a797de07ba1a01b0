package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fitting updates where D is larger than the state needs. */
class StableFitTest {
  private static final String ISING =
      "model { type = ising, h = 3.01 }, update.type = fast-full, state.D = 4\n";

  /** The paper's fit has left this state by step 100. */
  @Test
  void theIsingStateOfThePapersTableSurvives() {
    Outcome outcome =
        Runs.outcome(ISING + "environment.chi = 20, evolution { tau = 0.02, steps = 150 }");
    Runs.assertSound(outcome.result(), -3.20367, 2e-5);
    assertThat(outcome.history())
        .extracting(row -> -row.energyPerSite())
        .as("the energy falls throughout")
        .isSorted();
  }

  @Tag("slow")
  @Test
  void andDoesSoForThousandsOfSteps() {
    Outcome outcome =
        Runs.outcome(ISING + "environment.chi = 20, evolution { tau = 0.02, steps = 2000 }");
    Runs.assertSound(outcome.result(), -3.20367, 2e-5);
    assertThat(outcome.history())
        .filteredOn(row -> row.step() >= 200)
        .allSatisfy(row -> assertThat(row.energyPerSite()).isCloseTo(-3.20367, within(5e-5)));
  }

  @Tag("slow")
  @Test
  void fermionsWithDiagonalHoppingKeepTheirExactEnergy() {
    Runs.assertSound(
        Runs.result(
            """
            model { type = spinless-fermions, staggered = 3, t2 = 0.5 }, update.type = fast-full
            state.D = 4, environment.chi = 16, evolution { tau = 0.02, steps = 20 }
            """),
        -1.77897,
        2e-4);
  }

  /** A ground state is stationary in real time, and is what a thermal state cools to. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stages = [{ evolution.steps = 100 }, { evolution { mode = real, steps = 150 } }]",
        "evolution { mode = thermal, steps = 250 }"
      })
  void theParamagnetKeepsItsEnergyInRealTimeAndWhenCooled(String evolution) {
    Result result =
        Runs.result(
            """
            model { type = ising, h = 4 }, update.type = fast-full, state.D = 5
            environment { chi = 16, tolerance = 1e-7 }, evolution.tau = 0.02, measure.every = 50
            """
                + evolution);
    assertThat(result.energyPerSite()).isCloseTo(highFieldEnergy(4), within(2e-4));
    assertThat(result.converged()).isTrue();
  }

  /** Perturbation theory in 1/h. At h = 4 the orders beyond the eighth add about 1e-4. */
  private static double highFieldEnergy(double h) {
    double x = 1 / (h * h);
    return -h * (1 + x * (1.0 / 2 + x * (15.0 / 32 + x * (147.0 / 128 + x * 4.395))));
  }
}
