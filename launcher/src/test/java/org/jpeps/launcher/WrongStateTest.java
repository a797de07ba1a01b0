package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dilute gases, product states, undressed excitations and strong loops: found, or doubted. */
class WrongStateTest {
  private static final String LADDERS =
      """
      model { type = custom, terms = [
        { on = x, op = "S.S" }, { on = y, op = "S.S", coefficient = "if(y %% 2 == 0, 1, %s)" }] }
      state.D = %d, environment { chi = 16, tolerance = 1e-6 }
      """;

  /** The energy of free spinless fermions on the square lattice. */
  private static double fermiSea(double mu) {
    int side = 400;
    return IntStream.range(0, side * side)
        .mapToDouble(
            i ->
                -2 * Math.cos(2 * Math.PI * Math.floorMod(i, side) / side)
                    - 2 * Math.cos(2 * Math.PI * Math.floorDiv(i, side) / side)
                    - mu)
        .map(level -> Math.min(0, level))
        .average()
        .orElseThrow();
  }

  /** No finite D holds a Fermi surface. A state at a filling of ¼ gains a third at mu = −2.2. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"-2.2, 2, auto, 0.34", "2.9, 2, auto, 0.34", "-3, 4, 75, 0.7"})
  void aDiluteGasGainsMuchOfTheFermiSeasEnergy(
      double mu, int bondDimension, String steps, double share) {
    Result result =
        new Jpeps()
            .run(
                "model { type = spinless-fermions, mu = %s }, state.D = %d, evolution.steps = %s"
                    .formatted(mu, bondDimension, steps))
            .result();
    double product = Math.min(0, -mu);
    assertThat(result.energyPerSite())
        .isBetween(fermiSea(mu), product + share * (fermiSea(mu) - product));
  }

  /**
   * Two values on a link cannot carry a pair of both spins, so the vacuum may win, but not
   * unchallenged.
   */
  @Tag("slow")
  @Test
  void attractiveFermionsAtTheSmallestDAreFoundOrDoubted() {
    Result result =
        Runs.result("model { type = hubbard, U = -8, mu = -4.5 }, update.type = fast-full");
    assertThat(result.energyPerSite() < -1e-3 || Runs.kinds(result).contains(Doubt.METASTABLE))
        .as("e = %s with the doubts %s", result.energyPerSite(), result.doubts())
        .isTrue();
  }

  @Tag("slow")
  @Test
  void theSimpleUpdateFindsADiluteGasToo() {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, mu = -2.2 }, environment { chi = 8, tolerance = 1e-5 }, evolution.steps = 10");

    assertThat(result.energyPerSite()).isBetween(fermiSea(-2.2), fermiSea(-2.2) / 3);
  }

  @Tag("slow")
  @Test
  void attractiveFermionsEnterAsPairs() {
    Result result = Runs.result("model { type = hubbard, U = -8, mu = -4.5 }, state.D = 4");

    // A pair gains at most 1.092, so 0.1 needs more than 0.18 fermions on each site.
    assertThat(result.energyPerSite()).isLessThan(-0.1);
    assertThat(result.observables().get("n")).isBetween(0.18, 1.0);
  }

  @Tag("slow")
  @Test
  void aConservedChargeCompetesAtOtherDensities() {
    Result result = Runs.result("model { type = heisenberg, hz = 3 }, state.symmetry = [Sz]");

    // Both the saturated state and every state with Sz = 0 lie at −1 or above.
    assertThat(result.energyPerSite()).isLessThan(-1.005);
    assertThat(result.observables().get("Sz")).isCloseTo(0.25, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model { type = spinless-fermions, mu = 3.9 }, state.D = 1",
        "model { type = hubbard, U = -8, mu = -5.02 }, state.D = 1",
        "model { type = heisenberg, hz = 3.99 }, state.symmetry = [Sz]"
      })
  void anEigenstateThatAParticleOrAPairLowersIsDoubted(String config) {
    assertThat(Runs.doubt(Runs.result(config), Doubt.METASTABLE)).contains("not the lowest");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      model { type = spinless-fermions, mu = -4.1 }              | 0
      model { type = hubbard, U = -8, mu = -5.1 }, state.D = 1   | 0
      model { type = heisenberg, hz = 4 }, state.symmetry = [Sz] | -1.5
      model { type = heisenberg, J = -1 }                        | -0.5
      """)
  void aProductStateThatIsTheGroundStateIsNot(String config, double energy) {
    Runs.assertSound(Runs.result(config), energy, 1e-8);
  }

  @Tag("slow")
  @Test
  void aGivenVacuumThatAParticleLowersIsLeft() {
    Result result =
        Runs.result(
            """
            model { type = spinless-fermions, mu = -2.2 }, environment { chi = 8, tolerance = 1e-5 }
            state.initial { type = product, occupations = [[0]] }, evolution.steps = 10
            """);

    assertThat(result.energyPerSite()).isBetween(fermiSea(-2.2), fermiSea(-2.2) / 3);
  }

  @Test
  void meanFieldIsDoubtedWhereAGroundStateWasSought() {
    String nearlyIsotropic = "model { type = heisenberg, J = -1, delta = 0.99 }\n";

    assertThat(Runs.doubt(Runs.result(nearlyIsotropic + "state.D = 1"), Doubt.ANSATZ))
        .contains("state.D = 2");
    assertThat(Runs.result(nearlyIsotropic).doubts()).isEmpty();
    assertThat(Runs.result("model { type = ising, h = 0.1 }").doubts()).isEmpty();
    assertThat(
            Runs.result(
                    "model.type = heisenberg, state.initial.type = product, evolution.steps = 0")
                .doubts())
        .isEmpty();
  }

  @Test
  void anExcitationThatEmptyLinksCannotDressIsDoubted() {
    String triplon =
        "model { type = shastry-sutherland, Jp = %s }, measure.excitations.q = [[0, 0]]";

    // The triplon's energy is J − Jp²/J + …, and the variance is that Jp².
    assertThat(Runs.doubt(Runs.result(triplon.formatted(0.6)), Doubt.ANSATZ))
        .contains("variance of 0.36", "upper bound");
    assertThat(Runs.result(triplon.formatted(0)).doubts()).isEmpty();
  }

  @Test
  void soIsOneOfDimersOnLinksUnlessTheyAreIsolated() {
    String dimers =
        """
        model { type = custom, terms = [
          { on = x, op = "S.S", coefficient = "if(x %% 2 == 0, 1, %1$s)" }
          { on = [[0, 0], [0, 1]], op = "S.S", coefficient = %1$s }] }
        stages = [{ model.terms = [{ on = x, op = "S.S", coefficient = "if(x %% 2 == 0, 1, 0)" }] }, { evolution.steps = 0 }]
        measure.excitations.q = [[1, 0]]
        """;

    assertThat(Runs.doubt(Runs.result(dimers.formatted(0.2)), Doubt.ANSATZ))
        .contains("not entangled");
    assertThat(Runs.result(dimers.formatted(0)).doubts()).isEmpty();
  }

  @Test
  void theOrderThatTheSimpleUpdateGivesLaddersIsDoubted() {
    assertThat(Runs.doubt(Runs.result(LADDERS.formatted(0.1, 4)), Doubt.METASTABLE))
        .contains("ignores loops", "update.type = fast-full");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0.1, 3", "0.05, 4", "0.2, 4", "0.1, 5"})
  void soIsThatOfOtherLadders(double coupling, int bondDimension) {
    assertThat(
            Runs.doubt(Runs.result(LADDERS.formatted(coupling, bondDimension)), Doubt.METASTABLE))
        .contains("ignores loops");
  }

  @Tag("slow")
  @Test
  void thatOfTheSquareLatticeIsNot() {
    Runs.assertSound(
        Runs.result("model.type = heisenberg, state.D = 4, environment.chi = 16"), -0.66748, 1e-4);
  }
}
