package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Complex coefficients, conjugates, fields on fermions, and operators far apart. */
class ComplexTermsTest {
  private static final String PEIERLS =
      """
      model { type = custom, fermions = spinless, parameters.phase = "exp(i * %s * (-1)^(x + y))"
              terms = [
                { on = x, op = "cdag c", coefficient = "-phase", hc = true }
                { on = y, op = "cdag c", coefficient = -1, hc = true }
                { on = site, op = n, coefficient = "2 * (-1)^(x + y)" } ] }
      """;

  /** The filled band of two sublattices, whose plaquettes hold the flux ±2φ. */
  private static double sumOverK(double phi) {
    int side = 200;
    return IntStream.range(0, side * side)
        .mapToDouble(
            i -> {
              double x = 2 * Math.cos(2 * Math.PI * (i % side) / side);
              double y = 2 * Math.cos(2 * Math.PI * Math.floorDiv(i, side) / side);
              return -Math.sqrt(4 + x * x + y * y + 2 * x * y * Math.cos(phi)) / 2;
            })
        .average()
        .orElseThrow();
  }

  @Tag("slow")
  @Test
  void peierlsPhasesGiveTheirBandsEnergy() {
    assertThat(
            Runs.result(PEIERLS.formatted(0.6) + "environment.chi = 12, state.symmetry = [n]")
                .energyPerSite())
        .isCloseTo(sumOverK(0.6), within(5e-3));
  }

  /** The flux lowers the energy by 8e-3 and by 4e-2. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1.5})
  void andMoreCloselyAtALargerD(double phi) {
    Runs.assertSound(
        Runs.result(
            PEIERLS.formatted(phi)
                + "state { D = 4, symmetry = [n] }, update.type = fast-full, environment.chi = 20"),
        sumOverK(phi),
        3e-4);
  }

  /** On a dimer in the state (|↑↓⟩ − exp(−iθ)|↓↑⟩) / √2, ⟨S+ S−⟩ = −exp(−iθ) / 2. */
  @Test
  void aPhaseReachesTheStateWithItsSign() {
    Result result =
        Runs.result(
            """
            model { type = custom, terms = [{ on = x, op = "S+ S-", coefficient = "(1 - x % 2) * exp(i * pi / 3)", hc = true }] }
            measure.operators { plain { on = x, op = "S+ S-" }, turned { on = x, op = "S+ S-", coefficient = "i^(x + 1)" } }
            """);
    Runs.assertSound(result, -0.5, 1e-6);
    assertThat(result.observables().get("plain"))
        .isCloseTo(-Math.cos(Math.PI / 3) / 4, within(1e-6));
    assertThat(result.observables().get("plain.imaginary"))
        .isCloseTo(Math.sin(Math.PI / 3) / 4, within(1e-6));
    assertThat(result.observables().get("turned")).isCloseTo(0, within(1e-6));
  }

  @Test
  void aParameterMayStillBeCalledI() {
    Runs.assertSound(
        Runs.result(
            "model { type = custom, parameters.i = 3, terms = [{ on = site, op = Z, coefficient = i }] }"),
        -3,
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hubbard, U = 4", "t-j"})
  void aFieldPolarisesFermions(String model) {
    Result result = Runs.result("model { t = 0, mu = 1, hz = 0.6, type = " + model + " }");
    Runs.assertSound(result, -1.3, 1e-9);
    assertThat(result.observables().get("Sz")).isCloseTo(0.5, within(1e-9));
  }

  /** Under −J Z Z from all +X, two sites that share no neighbour are independent. */
  @ParameterizedTest
  @ValueSource(strings = {"ctm", "vumps"})
  void operatorsAtAnyOffsetFollowAQuench(String scheme) {
    Outcome outcome =
        Runs.outcome(
            """
            model.type = ising, state.initial { type = product, direction = x }, evolution { mode = real, until = 0.2, tau = 0.1 }
            measure.operators.far { on = [[0, 0], [4, -3]], op = "X X" }, environment.type =\s"""
                + scheme);
    assertThat(outcome.history())
        .allSatisfy(
            row ->
                assertThat(row.columns().get("far"))
                    .isCloseTo(Math.pow(Math.cos(2 * row.time()), 8), within(1e-5)));
    assertThat(outcome.result().observables().get("far"))
        .isCloseTo(Math.pow(Math.cos(0.4), 8), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model { type = custom, terms = [{ on = x, op = "S+ S-", coefficient = i }] } | not Hermitian
          model { type = custom, terms = [{ on = site, op = Z, coefficient = "floor(i)" }] } | takes real numbers only
          model { type = ising, h = "2 * i" } | expected a real number
          model { type = custom, terms = [{ on = [[0, 0], [4, 0]], op = "Z Z" }] } | must lie within 3x3
          model.type = ising, measure.operators.P { on = [[0, 0], [1, 0], [4, 0]], op = "Z Z Z" } | must lie within 3x3
          model.type = ising, measure.entanglement-spectrum.width = 5 | a multiple of 2
          model.type = ising, measure.entanglement-spectrum.width = 14 | no more than 6561 states
          """)
  void badInputIsRefused(String config, String words) {
    Runs.assertRefused("state.D = 2, " + config, words);
  }
}
