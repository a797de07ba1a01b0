package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.Contract;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs with conserved charges, against the same runs on dense tensors. */
class SymmetryTest {
  private static final String SZ = "\nstate.symmetry = [Sz]\n";

  /** No multiplet is cut at this D, and χ holds all that matters. */
  private static final String FROM_NEEL =
      """
      model.type = heisenberg, environment { chi = 16, tolerance = 1e-11 }
      state.initial { type = simple-update, order = neel, tau = [0.1], tolerance = 1e-3 }
      evolution { tau = 0.05, steps = 4 }
      """;

  @TempDir Path folder;

  private static Result assertAgree(String config, String symmetry) {
    Result dense = Runs.result(config);
    Outcome outcome = Runs.outcome(config + "\nstate.symmetry = " + symmetry);
    Result blocks = outcome.result();

    assertThat(outcome.state().tensors()).allMatch(Tensor::hasCharges);
    assertThat(blocks.energyPerSite()).isCloseTo(dense.energyPerSite(), within(1e-9));
    assertThat(blocks.orderParameter()).isCloseTo(dense.orderParameter(), within(1e-8));
    assertThat(blocks.correlationLength())
        .isCloseTo(dense.correlationLength(), withinPercentage(0.1));
    Streams.forEachPair(
        blocks.correlators().stream(),
        dense.correlators().stream(),
        (actual, expected) ->
            assertThat(Doubles.toArray(actual.values()))
                .containsExactly(Doubles.toArray(expected.values()), within(1e-8)));
    return blocks;
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "measure { correlators = [\"Sx Sx\", \"S+ S-\", \"Sz Sz\", \"Sx Sz\"], distance = 5 }",
        "update.type = fast-full",
        "update.type = fast-full, gauge.type = positive",
        "model.J2 = 0.3",
        "update { type = full, recycle = true }, gauge.type = none",
        "update.type = neighbourhood, lattice.cell = 2x2",
        "update.type = fast-full, environment.type = boundary-itebd",
        "update.type = fast-full, evolution.mode = real, model.delta = 2",
        "update.type = fast-full, lattice.type = honeycomb"
      })
  void aSymmetricRunAgreesWithADenseOne(String choice) {
    assertAgree(FROM_NEEL + choice, "[Sz]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [Sz]                 | model.type = heisenberg, state.D = 4, evolution { mode = thermal, tau = 0.05, steps = 2 }, environment.chi = 16
      [parity]             | model { type = ising, h = 4 }, update.type = fast-full, state.initial { type = product, direction = x }, evolution { mode = real, tau = 0.02, steps = 5 }
      [n]                  | model { type = bose-hubbard, t = 0.02, U = 1, mu = 0.4 }, state.D = 3, environment.chi = 19
      ["n mod 3"]          | model { type = bose-hubbard, t = 0.02, U = 1, mu = 0.4 }, state.D = 3, environment.chi = 19
      [Sz]                 | model { type = shastry-sutherland, Jp = 0.4 }
      """)
  void soDoOtherModelsAndGroups(String symmetry, String config) {
    assertAgree(config, symmetry);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      model.hx = 0.1                                                   | Sz
      model { type = custom, terms = [{ on = x, op = "Sx Sx" }] }      | 'x'
      environment.type = c4v, evolution.steps = 0                      | lacks the square's symmetry
      lattice.spiral.q = [1, 1]                                        | cannot be combined
      state.symmetry = [Sx, Sz]                                        | does not commute
      state.symmetry = [Sq]                                            | no quantity 'Sq'
      stages = [{ state.symmetry = [] }, {}]                           | cannot follow one without
      """,
      quoteCharacter = '`')
  void whatBreaksTheSymmetryIsRefusedByName(String config, String reason) {
    assertThatThrownBy(() -> Runs.result("model.type = heisenberg" + SZ + config))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Tag("slow")
  @Test
  void aWideTermAgreesToo() {
    assertAgree(FROM_NEEL + "model.J3 = -0.2", "[Sz]");
  }

  @Test
  void onlyTheSumOfTheTermsMustKeepIt() {
    Result result =
        Runs.result(
            SZ
                + """
        model { type = custom, terms = [{ on = nearest, op = "Sx Sx" }, { on = nearest, op = "Sy Sy" }, { on = nearest, op = "Sz Sz" }] }
        """);

    Runs.assertSound(result, -0.65926, 2e-4);
  }

  @Test
  void anOrderThatItForbidsIsDoubted() {
    Result result = Runs.result("model { type = ising, h = 2 }, state.symmetry = [parity]");

    assertThat(Runs.doubt(result, Doubt.METASTABLE)).contains("without state.symmetry");
  }

  @Test
  void theFitFindsTheSectorsFromAProductStateOnEitherCell() {
    String config =
        SZ
            + """
        model.type = heisenberg, update.type = fast-full, state { D = 4, initial.type = product }, environment.chi = 8
        evolution { mode = real, tau = 0.05, steps = 6 }, measure.every = 6, lattice.cell = """;
    Outcome checkerboard = Runs.outcome(config + "checkerboard");

    assertThat(checkerboard.state().leg(new Link(0, Direction.EAST)).sectors().values())
        .containsExactlyInAnyOrder(1, 2, 1);
    assertThat(checkerboard.result().orderParameter())
        .isCloseTo(Runs.result(config + "2x2").orderParameter(), within(1e-4));
  }

  @Tag("slow")
  @Test
  void aRaisedChiFindsTheSectorsOfTheDenseDecomposition() {
    Ipeps state =
        Runs.outcome("model.type = heisenberg, state.D = 4, environment.chi = 8" + SZ).state();
    Function<String, EnvironmentScheme> scheme =
        options ->
            Components.of("state.D = 4, environment { type = ctm, " + options + " }")
                .get(EnvironmentScheme.class);
    Environment small = scheme.apply("chi = 8").converge(state).environment();
    List<Environment> raised =
        Stream.of("truncated", "dense")
            .map(svd -> scheme.apply("chi = 32, svd = " + svd).reconverge(small).environment())
            .toList();
    Densities densities = Components.of("").get(Densities.class);

    for (Link link : state.cell().links()) {
      List<Leg> legs =
          Lists.transform(raised, each -> each.frame(Patch.around(link)).edge(0).leg(3));
      assertThat(legs.get(0).sectors()).hasSizeGreaterThan(3).isEqualTo(legs.get(1).sectors());
      Contract.assertClose(
          densities.of(raised.get(0), link), densities.of(raised.get(1), link), 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fast-full", "variational"})
  void aRunResumesToTheSameDigits(String update) {
    Runs.assertResumes(
        "model.type = heisenberg, state.D = 3, environment.chi = 9, evolution.steps = 4, measure.every = 1, update.type = "
            + update
            + SZ,
        2,
        folder);
  }

  @Test
  void aStoredStateShowsItsSectorsAndOpensWithChargesOrWithout() {
    Cli cli = new Cli(folder);
    cli.run("model.type = heisenberg, update.type = simple, state.D = 3" + SZ);
    String stored =
        "model.type = heisenberg, evolution.steps = 0, state { D = 3, initial { type = file, path = %s } }"
            .formatted(ConfigUtil.quoteString(cli.out().resolve("state.h5").toString()));

    assertThat(assertAgree(stored, "[Sz]").energyPerSite())
        .isCloseTo(cli.result().get("energyPerSite").asDouble(), within(1e-12));
    assertThat(cli.result().at("/sectors")).isNotEmpty();
    assertThat(cli.read("report.html")).contains("sectors");
  }

  @Test
  void aRandomStartHasCharges() {
    Runs.assertSound(
        Runs.result("model.type = heisenberg, state.initial.type = random" + SZ), -0.65926, 2e-4);
  }
}
