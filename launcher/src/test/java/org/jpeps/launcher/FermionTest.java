package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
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
  void andThatOnTheHoneycomb() {
    assertCircuitOfTwoOrbitals(
        """
      model.type = spinless-fermions, lattice.type = honeycomb
      measure.operators {
        X { on = [[0, 0, 0], [1, 0, 1]], op = "cdag c" }, Y { on = [[0, 0, 1], [0, 1, 1]], op = "cdag c" }, W { on = [[0, 0, 1], [1, 1, 0]], op = "cdag c" }
      }
      """);
  }

  /** The same model, with the two sites of a tensor for spins. */
  @Test
  void andThatOfSpinsWhichFlipAsTheyHop() {
    assertCircuitOfTwoOrbitals(
        """
      model { type = custom, fermions = spinful, terms = [{ on = nearest, op = "cdown cupdag - cdowndag cup" }, { on = site, op = "-2 Sx" }] }
      measure.operators {
        X { on = x, op = "cupdag cdown" }, Y { on = y, op = "cdowndag cdown" }, W { on = diagonal, op = "cdowndag cup" }
      }
      """);
  }

  /**
   * An eighth of the hopping within each tensor comes before each link's gate, and an eighth after.
   */
  private static void assertCircuitOfTwoOrbitals(String model) {
    Result result = Runs.result(model + FROM_A.formatted(3) + CIRCUIT);
    FreeFermions exact = new FreeFermions(2, (x, y) -> (x + y) % 2 == 0);
    for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
      for (int from = 0; from < 2; from++) {
        for (int round = 0; round < 3; round++) {
          for (int parity : round == 1 ? List.of(from) : List.of(0, 1)) {
            exact.hop(
                parity,
                1,
                round == 1 ? new Offset(heading.dx(), heading.dy()) : new Offset(0, 0),
                round == 1 ? 0.5 : 0.5 / 8);
          }
        }
      }
    }

    Map.of("X", List.of(0, 1, 0, 1), "Y", List.of(1, 0, 1, 1), "W", List.of(1, 1, 1, 0))
        .forEach(
            (name, sites) -> {
              Complex expected =
                  exact.green(sites.get(0), new Offset(sites.get(1), sites.get(2), sites.get(3)));
              assertThat(expected.abs()).isGreaterThan(1e-2);
              assertThat(
                      new Complex(onA(result, name), onA(result, name + ".imaginary"))
                          .minus(expected)
                          .abs())
                  .isLessThan(1e-8);
            });
  }

  /** Its two bands lie at ±√(Δ² + |1 + exp(i kx) + exp(i ky)|²). */
  @Test
  void aGappedHoneycombHasItsExactEnergy() {
    double lower =
        IntStream.range(0, 1600)
            .mapToDouble(
                k -> {
                  double kx = Math.PI * (k % 40) / 20;
                  double ky = Math.PI * Math.floorDiv(k, 40) / 20;
                  return -Math.sqrt(4 + 3 + 2 * (Math.cos(kx) + Math.cos(ky) + Math.cos(kx - ky)));
                })
            .average()
            .orElseThrow();
    Result result =
        Runs.result(
            """
      model { type = custom, fermions = spinless, terms = [
        { on = nearest, op = "c cdag - cdag c" }, { on = [[0, 0, 0]], op = "2 n" }, { on = [[0, 0, 1]], op = "-2 n" }] }
      lattice.type = honeycomb, state { D = 4, filling = 1/2 }, environment.chi = 16
      """);

    Runs.assertSound(result, lower / 2, 1.5 * 9.2e-5);
  }

  @Tag("slow")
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

  @Tag("slow")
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

  @Test
  void aChargeDensityWaveMeltsAsABesselFunction() {
    assertMelts(0);
  }

  @Tag("slow")
  @Test
  void whateverTheHoppingWithinASublattice() {
    assertMelts(0.3);
  }

  /** The exact imbalance is J₀(4 t2 t)²: 0.9223 at t = 0.1, and 0.7162 at t = 0.2. */
  @Tag("slow")
  @Test
  void stripesThatMeltByDiagonalHoppingAreRightUntilTheyAreDoubted() {
    String config =
        """
        model { type = spinless-fermions, t = 0, t2 = 1 }
        state { D = 4, initial { type = product, occupations = [[1, 0], [1, 0]] } }
        environment { chi = 6, tolerance = 1e-4 }, measure.environment = quick
        evolution { mode = real, tau = 0.01, steps = %d }
        """;
    Result early = Runs.result(config.formatted(10));
    assertThat(density(early, 0) - density(early, 1)).isCloseTo(0.9223, within(5e-3));
    assertThat(Runs.kinds(early)).doesNotContain(Doubt.TRUNCATION);
    assertThat(Runs.doubt(Runs.result(config.formatted(20)), Doubt.TRUNCATION))
        .containsPattern("up to t = 0\\.1[0-5]");
  }

  private static void assertMelts(double t2) {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, t2 = %s }, environment.chi = 24, evolution { mode = real, tau = 0.03, steps = 10 }, measure.every = 10\n"
                    .formatted(t2)
                + FROM_A.formatted(1));

    assertThat(density(result, 0) - density(result, 1)).isCloseTo(0.4504192, within(1.5 * 1.57e-3));
  }

  @Tag("slow")
  @Test
  void chiralPairingHasItsExactEnergyAndDensity() {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, mu = -6, pairing = 2 }, state.D = 4, environment.chi = 24, update.type = fast-full, evolution { tau = 0.01, steps = 60 }");

    assertThat(result.energyPerSite()).isCloseTo(-0.6317680, within(2e-3));
    assertThat(result.observables().get("n")).isCloseTo(0.0943953, within(2e-3));
  }
}
