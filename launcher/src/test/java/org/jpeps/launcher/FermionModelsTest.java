package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.tensor.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Interacting fermions, their fillings and their files. */
class FermionModelsTest {
  private static final String HALF_FILLED =
      "model { type = hubbard, U = 8 }, state { filling = 1, symmetry = [n, Sz] }\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      state.filling = 3                                                            | from 0 to 2 particles
      state.filling = 7/8, lattice.cell = 2x2                                      | "8x2" would work
      state.filling = 0.333                                                        | no cell of up to
      state.filling = 1, model.type = heisenberg                                   | hold no particles
      state { filling = 1, symmetry = [n] }, evolution { mode = thermal, steps = 1 }, model.mu = 1 | follows from state.filling
      state { filling = 1, initial { type = product, occupations = [[3]] } }       | has 4 particles on 2 sites
      state.initial { type = product, occupations = [[4]] }                        | basis states 0 to 3
      state.initial { type = product, occupations = [[1, 2]] }, lattice.cell = 3x2 | "2x2" would work
      stages = [{ state.filling = 1 }, { state.filling = 2 }]                      | cannot differ
      model { type = spinless-fermions, pairing = 1 }, state.symmetry = [n]        | model.pairing
      measure.correlators = ["cup n"]                                              | odd in the fermions
      measure.operators.A { on = x, op = "cup Sz" }                                | is odd
      model { type = custom, fermions = spinless, terms = [{ on = site, op = "c + cdag" }] } | is odd
      environment.type = c4v, evolution.steps = 0                                  | neither fermions
      """)
  void whatCannotBeIsRefused(String config, String reason) {
    assertThatThrownBy(() -> Runs.result("model.type = hubbard\n" + config))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "3x3"})
  void theAtomicLimitHasOneFermionOnEachSiteOfAnyCell(String cell) {
    Result result =
        Runs.result("model { type = hubbard, t = 0, U = 30, mu = 1 }, lattice.cell = " + cell);

    Runs.assertSound(result, -1, 1e-12);
    assertThat(result.observables().get("n")).isCloseTo(1, within(1e-12));
  }

  @Test
  void withoutHolesTheTjModelIsHeisenbergs() {
    Runs.assertSound(
        Runs.result("model { type = t-j, J = 0.5 }, state.filling = 1"),
        0.5 * (-0.65926 - 0.5),
        1e-4);
  }

  /**
   * No gate changes the number of particles. The Fermi sea at this mu holds 0.308, and the starts
   * without pairs 0, ½ or 1.
   */
  @Tag("slow")
  @Test
  void theChemicalPotentialSetsTheDensity() {
    Result result =
        Runs.result(
            "model { type = spinless-fermions, mu = -1 }, state.D = 3, environment.chi = 18, evolution.steps = 50");

    assertThat(result.observables().get("n")).isCloseTo(0.308, within(0.03));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state.initial { type = random, complex = true }, evolution.steps = 0",
        "evolution { mode = thermal, tau = 0.1, steps = 2 }"
      })
  void aCorrelatorAtDistanceOneIsTheLinksValue(String state) {
    List<String> pairs = List.of("cupdag cup", "cup cdown", "Sz Sz", "pairdag pair");
    String operators =
        IntStream.range(0, 2 * pairs.size())
            .mapToObj(
                i ->
                    "O%d { on = %s, op = \"%s\" }"
                        .formatted(i, i % 2 == 0 ? "x" : "y", pairs.get(i / 2)))
            .collect(Collectors.joining(", "));
    Result result =
        Runs.result(
            "model { type = hubbard, U = 2, mu = 0.3 }, state.D = 3, environment.chi = 27, measure { distance = 1, correlators = [\"%s\"], operators { %s, P { on = site, op = pair } } }\n"
                    .formatted(String.join("\", \"", pairs), operators)
                + state);
    Function<String, List<Complex>> bySite =
        name ->
            result.sites().stream()
                .map(
                    site ->
                        new Complex(
                            site.observables().get(name),
                            site.observables().getOrDefault(name + ".imaginary", 0.0)))
                .toList();
    List<Double> apart =
        List.of(
            0.0,
            0.0,
            bySite.apply("Sz").get(0).times(bySite.apply("Sz").get(1)).re(),
            bySite.apply("P").get(0).conj().times(bySite.apply("P").get(1)).re());

    assertThat(Math.abs(result.observables().get("O0"))).isGreaterThan(1e-4);
    for (int i = 0; i < 2 * pairs.size(); i++) {
      assertThat(result.correlators().get(i).values().get(0) + apart.get(i / 2))
          .as("O" + i)
          .isCloseTo(result.observables().get("O" + i), within(1e-5));
    }
  }

  @Test
  void aStoredStateKeepsItsSignsAndMayDropItsCharges() {
    Cli cli = new Cli(folder);
    String config =
        HALF_FILLED
            + "update.type = simple, state { D = 3, initial.type = product }, environment.chi = 9, evolution { mode = real, tau = 0.1, steps = 2 }";
    cli.run(config);
    Path file = cli.out().resolve("state.h5");
    String start =
        "evolution.steps = 0, environment.chi = 9, state { D = 3, initial { type = file, path = %s } }\n"
            .formatted(ConfigUtil.quoteString(file.toString()));

    assertThat(Runs.result(start + "model { type = hubbard, U = 8 }").energyPerSite())
        .isCloseTo(cli.result().get("energyPerSite").asDouble(), within(1e-8));
    assertThatThrownBy(() -> Runs.result(start + "model { type = heisenberg, spin = 1.5 }"))
        .hasMessageContaining("this state has fermions");
    assertThat(cli.execute("export", file, folder.resolve("state.json")).err())
        .contains("this state has fermions");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"fast-full", "variational"})
  void aRunResumesToTheSameDigits(String update) {
    Runs.assertResumes(
        "model { type = spinless-fermions, staggered = 1 }, state { D = 2, filling = 1/2 }, environment.chi = 6, evolution.steps = 4, measure.every = 1, update.type = "
            + update,
        2,
        folder);
  }

  /** Monte Carlo gives −0.5243. */
  @Tag("slow")
  @Test
  void theHalfFilledHubbardModelIsAnAntiferromagnet() {
    Result result =
        Runs.result(HALF_FILLED + "state.D = 8, environment { chi = 64, tolerance = 1e-7 }");

    assertThat(result.energyPerSite()).isBetween(-0.5243, -0.5185);
    assertThat(
            result.sites().get(0).observables().get("Sz")
                * result.sites().get(1).observables().get("Sz"))
        .isLessThan(-0.09);
  }

  @Tag("slow")
  @Test
  void stripesWinAtOneHoleInEight() {
    Result result =
        Runs.result(
            "model { type = t-j, J = 0.4 }, state { D = 4, filling = 7/8, symmetry = [Sz] }, environment { chi = 16, tolerance = 1e-6 }, evolution.steps = 10");

    assertThat(result.starts().get(0).name()).isEqualTo("half-filled stripes");
    assertThat(result.observables().get("n")).isCloseTo(0.875, within(1e-4));
  }
}
