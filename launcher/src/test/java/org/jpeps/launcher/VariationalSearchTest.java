package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Ipeps;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The frames, complex states and charge sectors that compete in a variational run. */
class VariationalSearchTest {
  private static final String C4V =
      "update.type = variational, environment { type = c4v, chi = 12 }\n";
  private static final String KITAEV = "update.type = variational, model.type = kitaev\n";

  /** The exact energy of Kitaev's isotropic model. */
  private static final double KITAEV_EXACT = -0.196825;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = heisenberg, J = -1, delta = 0.9 }   | -0.501020 | 1e-6
          model { type = bose-hubbard, max-occupation = 1 }  | -1.0953   | 1e-4
          """)
  void ofFramesThatTieInMeanFieldThatWithFluctuationsWins(
      String model, double energy, double tolerance) {
    Runs.assertSound(Runs.result(C4V + model), energy, tolerance);
  }

  /** Turning every other spin about the field maps the one model onto the other. */
  @Test
  void aParamagnetHasOneEnergyForBothSignsOfItsCoupling() {
    String ising = C4V + "model { type = ising, h = 5 }, model.J = ";
    double ferromagnet = Runs.result(ising + 1).energyPerSite();
    // Second-order perturbation theory gives -h - 1 / 2h.
    assertThat(ferromagnet).isLessThan(-5.1);
    Runs.assertSound(Runs.result(ising + -1), ferromagnet, 1e-7);
  }

  @Test
  void aStageThatOnlyMeasuresTakesTheFrameOfItsState() {
    List<Result.StageEnd> ends =
        Runs.result(
                C4V
                    + "model { type = heisenberg, J = -1, delta = 0.9 }, stages = [{}, { evolution.steps = 0 }]")
            .stages();
    assertThat(ends.get(1).energyPerSite()).isCloseTo(-0.501020, within(1e-6));
  }

  /** The simple update prefers the order along x, which is a minimum even among complex states. */
  @Test
  void aComplexStateWinsFromAnotherOrderThanTheSimpleUpdates() {
    Outcome outcome =
        Runs.outcome(KITAEV + "lattice.cell = 1x1, environment.chi = 8, update.tolerance = 1e-4");
    Runs.assertSound(outcome.result(), -0.18939, 1e-5);
    assertThat(outcome.state().isComplex()).isTrue();
  }

  @Tag("slow")
  @Test
  void andOnTwoTensorsOneThatIsLowerStill() {
    Result result =
        Runs.result(
            KITAEV
                + "stages = [{ environment.chi = 8, evolution.steps = 100 }, { environment.chi = 40, evolution.steps = 0 }]");
    assertThat(result.energyPerSite()).isBetween(KITAEV_EXACT, -0.18939);
  }

  @Tag("slow")
  @Test
  void complexStatesCanBeRuledOut() {
    Outcome outcome =
        Runs.outcome(KITAEV + "lattice.cell = 1x1, environment.chi = 8, update.complex = false");
    Runs.assertSound(outcome.result(), -0.189062, 1e-6);
    assertThat(outcome.state().isComplex()).isFalse();
  }

  @Test
  void aRealMinimumStaysRealAfterComplexStatesHaveBeenTried() {
    Outcome outcome =
        Runs.outcome(
            "update.type = variational, model { type = ising, h = 2 }, lattice.cell = 1x1, environment.chi = 8");
    assertThat(outcome.state().isComplex()).isFalse();
    assertThat(outcome.result().converged()).isTrue();
    // The fast full update's reference value.
    assertThat(outcome.result().energyPerSite()).isLessThan(-2.511305);
  }

  /** This environment's numerical rank is about 12. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"20, 0", "20, 1", "40, 2"})
  void aComplexDescentConvergesAtAChiAboveTheRankOfItsEnvironment(int chi, int seed) {
    Result result =
        Runs.result(
            KITAEV
                + "lattice.cell = 1x1, state.initial { type = random, complex = true }, environment.chi = %d, seed = %d"
                    .formatted(chi, seed));
    assertThat(result.converged()).isTrue();
    assertThat(result.doubts()).isEmpty();
    assertThat(result.energyPerSite()).isBetween(KITAEV_EXACT, -0.189061);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void andSoDoesOneOfASymmetricTensor(int seed) {
    Runs.assertSound(
        Runs.result(
            C4V
                + "model.type = heisenberg, state.initial { type = random, complex = true }, environment.chi = 60, seed = "
                + seed),
        -0.6602311,
        1e-7);
  }

  /** The best known state with this symmetry has −0.4910577. */
  @Tag("slow")
  @Test
  void otherChargeSectorsCompeteWithThoseOfTheSimpleUpdate() {
    Outcome outcome =
        Runs.outcome(
            """
            update.type = variational, model { type = heisenberg, J2 = 0.5 }, state { D = 3, symmetry = [Sz] }
            stages = [{ environment.chi = 12, evolution.steps = 40 }, { environment.chi = 30, evolution.steps = 0 }]
            """);
    assertThat(outcome.result().energyPerSite()).isBetween(-0.4977, -0.49104);
    assertThat(Runs.kinds(outcome.result())).doesNotContain(Doubt.METASTABLE);
    Ipeps state = outcome.state();
    assertThat(state.cell().links())
        .allSatisfy(
            link -> assertThat(state.leg(link).sectors().values()).containsExactlyInAnyOrder(2, 1));
  }
}
