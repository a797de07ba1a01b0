package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites of several kinds, in every update and measurement. */
class MixedSitesTest {
  /** S·S of spins 1 and ½ is −1 on a doublet, and ½ on a quartet. */
  private static final String DIMERS =
      """
      model { type = custom, spin = "if(x % 2 == 0, 1, 1/2)"
              terms = [{ on = x, op = "S.S", coefficient = "1 - x % 2" }] }
      environment.chi = 8
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update.type = simple",
        "update.type = fast-full",
        "update.type = neighbourhood",
        "update.type = variational",
        "state.symmetry = [Sz]",
        "state.initial.type = random",
        "update.type = full, evolution.steps = 2"
      })
  void isolatedDimersAreExact(String method) {
    Runs.assertSound(Runs.result(DIMERS + method), -0.5, 1e-5);
  }

  /** A constant on the smaller sites must not make their unused states the lower ones. */
  @Test
  void unusedStatesStayEmpty() {
    Runs.assertSound(
        Runs.result(
            DIMERS
                + "model.terms += { on = site, op = Id, coefficient = 10 }, update.type = variational"),
        9.5,
        1e-5);
  }

  @Test
  void soAreTheirThermalValues() {
    Result result =
        Runs.result(DIMERS + "state.D = 4, evolution { mode = thermal, until = 0.5, tau = 0.05 }");
    double z = 2 * Math.exp(0.5) + 4 * Math.exp(-0.25);
    Runs.assertSound(result, (-2 * Math.exp(0.5) + 2 * Math.exp(-0.25)) / z / 2, 1e-9);
    assertThat(((Map<?, ?>) result.measurements().get("thermodynamics")).get("freeEnergy"))
        .asInstanceOf(InstanceOfAssertFactories.DOUBLE)
        .isCloseTo(-Math.log(z) / 2 / 0.5, within(1e-7));
  }

  /** In the field the doublet's upper state has Sz = 2/3 and −1/6, and ⟨Sz Sz⟩ = −1/3. */
  @Tag("slow")
  @Test
  void andAllThatIsMeasuredOnThem() {
    Result result =
        Runs.result(
            DIMERS
                + """
                model.terms += { on = site, op = Sz, coefficient = -0.1 }, update.type = variational
                measure { correlators = ["Sz Sz"], distance = 1, operators.square { on = site, op = "Sx*Sx + Sy*Sy + Sz*Sz" }
                          structure-factor { op = ["Sx Sx"], q = [[0, 0]] }, excitations.q = [[0, 0]] }
                """);
    assertThat(result.observables().get("Sz")).isCloseTo(0.25, within(1e-5));
    assertThat(result.sites().get(0).observables().get("Sz")).isCloseTo(2.0 / 3, within(1e-4));
    assertThat(result.observables().get("square")).isCloseTo((2 + 0.75) / 2, within(1e-9));
    assertThat(result.correlators().get(0).values().get(0))
        .isCloseTo((-1.0 / 3 + 1.0 / 9) / 2, within(1e-4));
    JsonNode spectra = new ObjectMapper().valueToTree(result.measurements());
    assertThat(spectra.at("/structureFactors/0/value").asDouble()).isCloseTo(0.125, within(1e-4));
    assertThat(Streams.stream(spectra.at("/excitations/0/energies")).map(JsonNode::asDouble))
        .isNotEmpty()
        .allSatisfy(
            energy ->
                assertThat(List.of(0.1, 1.4, 1.5, 1.6, 1.7))
                    .anySatisfy(exact -> assertThat(energy).isCloseTo(exact, within(1e-3))));
  }

  /** Lieb and Mattis, J. Math. Phys. 3, 749 (1962). */
  @Test
  void aFerrimagnetHasTheDifferenceOfItsSpins() {
    Result result =
        Runs.result(
            "model { type = heisenberg, spin = [1, 1/2] }, lattice.type = honeycomb, environment.chi = 12");
    assertThat(Math.hypot(result.observables().get("Sz"), result.observables().get("Sx")))
        .isCloseTo(0.25, within(1e-5));
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void bosonsFillEachSiteToItsOwnLimit() {
    String bosons =
        "model { type = bose-hubbard, t = 0, U = 1, max-occupation = \"1 + (x + y) % 2\" }\n";
    assertThat(Runs.result(bosons + "model.mu = 5").observables().get("n"))
        .isCloseTo(1.5, within(1e-9));
    Runs.assertSound(Runs.result(bosons + "state.filling = 3/2"), 0.5, 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model.spin = [1, 1/2] | a tensor of this lattice holds 1 sites
          model.spin = "1 + x % 3", lattice.cell = 2x2 | does not repeat as the cell
          model.spin = "1 + t" | cannot change with t
          model.spin = "0.3 + x % 2" | a multiple of 1/2
          model.spin = [1, 1/2], lattice { type = honeycomb, spiral.q = [1, 0] } | several kinds
          model.spin = [1, 1/2], lattice.type = honeycomb, state.symmetry = [Sx] | only what is diagonal
          model.spin = "1 + x % 2", state.initial { type = product, occupations = [[4]] } | smaller kind of site
          stages = [{ model.spin = 1 }, { model.spin = "1 - x % 2 / 2" }] | kinds of the sites
          """)
  void badInputIsRefused(String config, String words) {
    Runs.assertRefused("model.type = heisenberg, state.D = 2, " + config, words);
  }
}
