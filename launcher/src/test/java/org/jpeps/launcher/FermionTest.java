package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fermions against free ones, whose values are sums over k or products of small rotations. Bosons
 * miss these by far.
 */
class FermionTest {
  private static final String FROM_A =
      "state { D = 4, initial { type = product, occupations = [[%d, 0], [0, %1$d]] } }\n";

  /** G(d) = ⟨c†c⟩ from each site, for one kind of fermion. */
  private static final String GREEN =
      """
      measure.operators {
        G10 { on = [[0, 0], [1, 0]], op = "%1$sdag %1$s" }, G11 { on = [[0, 0], [1, 1]], op = "%1$sdag %1$s" }, G20 { on = [[0, 0], [2, 0]], op = "%1$sdag %1$s" }
      }
      """;

  private static final String CIRCUIT =
      "evolution { mode = real, tau = 0.5, steps = 1, order = 1 }, environment.chi = 64\n";

  private static final String STAGGERED =
      "model { type = spinless-fermions, staggered = 2 }, state.D = 4, environment.chi = 24\n";

  @TempDir Path folder;

  private static double onA(Result result, String name) {
    return result.bonds().stream()
        .filter(bond -> bond.tensor().equals("A") && bond.observables().containsKey(name))
        .findFirst()
        .orElseThrow()
        .observables()
        .get(name);
  }

  private static double density(Result result, int site) {
    return result.sites().get(site).observables().get("n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"simple", "fast-full", "full", "neighbourhood"})
  void aCircuitWithoutTruncationIsExact(String update) {
    Result result =
        Runs.result(
            "model.type = spinless-fermions, update.type = "
                + update
                + "\n"
                + FROM_A.formatted(1)
                + CIRCUIT
                + GREEN.formatted("c"));

    assertThat(density(result, 0)).isCloseTo(0.5426105646, within(1e-8));
    assertCircuit(result);
  }

  private static void assertCircuit(Result result) {
    assertThat(onA(result, "G10.imaginary")).isCloseTo(0.1117116088, within(1e-8));
    assertThat(onA(result, "G11")).isCloseTo(-0.1566717552, within(1e-8));
    assertThat(onA(result, "G20")).isCloseTo(-0.0516763632, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"hubbard, 1, cup", "t-j, 2, cdown"})
  void soIsThatOfPolarisedSpins(String model, int state, String kind) {
    assertCircuit(
        Runs.result(
            "model.type = "
                + model
                + ", state.symmetry = [n, Sz]\n"
                + FROM_A.formatted(state)
                + CIRCUIT
                + GREEN.formatted(kind)));
  }

  @Test
  void theGroundStateInAStaggeredPotentialIsTheExactOne() {
    Result result =
        Runs.result(
            STAGGERED
                + GREEN.formatted("c")
                + "measure { correlators = [\"cdag c\"], distance = 2 }");

    Runs.assertSound(result, -1.3656516, 1.5 * 9.2e-5);
    assertThat(density(result, 0)).isCloseTo(0.1097543, within(1.5 * 1.2e-3));
    assertThat(onA(result, "G11")).isCloseTo(0.0418688, within(1.5 * 7.9e-4));
    assertThat(onA(result, "G10")).isCloseTo(0.1462900, within(2e-3));
    assertThat(onA(result, "G20")).isCloseTo(0.0139280, within(2e-3));
    assertThat(result.correlators().get(0).values())
        .zipSatisfy(
            List.of("G10", "G20"),
            (value, name) ->
                assertThat(value).isCloseTo(result.observables().get(name), within(1e-6)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.3})
  void hoppingWithinASublatticeLeavesItAsItIs(double t2) {
    assertThat(Runs.result(STAGGERED + "model.t2 = " + t2).energyPerSite())
        .isCloseTo(-1.3656516, within(1.5 * 1.72e-4));
  }

  @Test
  void soIsTheThermalEnergy() {
    assertThat(
            Runs.result(
                    "model.type = spinless-fermions, state.D = 4, environment.chi = 24, evolution { mode = thermal, tau = 0.025, steps = 40 }, measure.every = 40")
                .energyPerSite())
        .isCloseTo(-0.6303145, within(1.5 * 1.5e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aChargeDensityWaveMeltsAsABesselFunction(double t2) {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, t2 = %s }, environment.chi = 24, evolution { mode = real, tau = 0.01, steps = 30 }, measure.every = 30\n"
                    .formatted(t2)
                + FROM_A.formatted(1));

    assertThat(density(result, 0) - density(result, 1)).isCloseTo(0.4504192, within(1.5 * 1.57e-3));
  }

  @Test
  void chiralPairingHasItsExactEnergyAndDensity() {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, mu = -6, pairing = 2 }, state.D = 4, environment.chi = 24, update.type = fast-full, evolution { tau = 0.01, steps = 60 }");

    assertThat(result.energyPerSite()).isCloseTo(-0.6317680, within(2e-3));
    assertThat(result.observables().get("n")).isCloseTo(0.0943953, within(2e-3));
  }
}
