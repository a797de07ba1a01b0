package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact and near-exact energies of the other models, lattices and cells. */
class ModelsTest {
  private static Result run(String config) {
    return new Jpeps().run(config).result();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = shastry-sutherland, Jp = 0.6 }                            | -0.375      | 1e-9
          model { type = kitaev, Kx = 0.3, Ky = 0.3, Kz = 2.4 }                    | -0.30235071 | 1e-4
          model { type = heisenberg, J = -1, J2 = -1, hz = 1 }                     | -1.5        | 1e-9
          model { type = heisenberg, J = 0, hz = 1 }                               | -0.5        | 1e-9
          model { type = heisenberg, J = -1, hz = 1, spin = 3/2 }, lattice.type = triangular | -8.25 | 1e-9
          model { type = heisenberg, J = -1, hz = 1 }, lattice.type = kagome       | -1          | 1e-9
          model { type = shastry-sutherland, Jp = 0 }, state.initial.type = random, evolution.tau = 0.5 | -0.375 | 1e-6
          model { type = custom, terms = [{ on = site, matrix = [[0, 1], [-1, 0]], imaginary = true }] } | -1 | 1e-9
          """)
  void bothUpdatesGiveTheExactEnergy(String config, double energy, double tolerance) {
    for (String update : List.of("simple", "fast-full")) {
      assertThat(run(config + ", state.D = 2, update.type = " + update).energyPerSite())
          .isCloseTo(energy, within(tolerance));
    }
  }

  @Test
  void complexNumbersSwitchOnByThemselves() {
    Outcome outcome =
        new Jpeps()
            .run(
                "state.D = 2, model { type = custom, terms = [{ on = site, op = Sy, coefficient = -1 }] }");
    assertThat(outcome.state().isComplex()).isTrue();
    assertThat(outcome.result().observables().get("Sy")).isCloseTo(0.5, within(1e-9));
    assertThat(outcome.result().energyPerSite()).isCloseTo(-0.5, within(1e-9));
  }

  @Test
  void isolatedDimersLeaveTheIdleLinksAtDimensionOne() {
    Outcome outcome =
        new Jpeps()
            .run(
                "state.D = 3, lattice.type = honeycomb, evolution.tau = 0.5, model { type = custom, terms = [%s] }"
                    .formatted(
                        Stream.of("Sx Sx", "Sy Sy", "Sz Sz")
                            .map("{ on = x, op = \"%s\" }"::formatted)
                            .collect(Collectors.joining(","))));
    assertThat(outcome.result().energyPerSite()).isCloseTo(-0.375, within(1e-6));
    assertThat(outcome.state().dimension(new Link(0, Direction.SOUTH))).isOne();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model { type = bose-hubbard, max-occupation = 1 }                      | 0  | -1.097648
          model { type = bose-hubbard, U = 30, mu = 12 }, evolution.tau = 0.005  | 12 | -0.27328
          model.type = heisenberg, lattice.type = honeycomb                      | 0  | -0.54455
          """)
  void isWithinOnePercentAtBondDimensionFour(String config, double mu, double energy) {
    Result result =
        run(
            config
                + ", state.D = 4, update.type = simple, environment { chi = 24, tolerance = 1e-8 }");
    assertThat(result.energyPerSite() + mu).isCloseTo(energy, withinPercentage(1));
    if (result.observables().containsKey("n")) {
      assertThat(result.observables().get("n")).isCloseTo(mu == 0 ? 0.5 : 1, within(1e-4));
    }
  }

  @Tag("slow")
  @Test
  void theTriangularEnergyFallsWithBondDimensionFromAbove() {
    Result result =
        run(
            "model.type = heisenberg, lattice.type = triangular, update.type = simple, state.D = 2, stages = [{}, { state.D = 3 }]");
    assertThat(result.energyPerSite())
        .isBetween(-0.5503, 0.96 * -0.5503)
        .isLessThan(result.stages().get(0).energyPerSite());
    assertThat(result.bonds())
        .extracting(Result.BondEnergy::name)
        .containsOnly("x", "y", "diagonal")
        .hasSize(9);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"simple", "fast-full"})
  void isingHasOneEnergyOnEveryCell(String update) {
    String config =
        "model { type = ising, h = 2.5 }, state.D = 2, environment.chi = 10, evolution { tau = 0.005, steps = 60 }, update.type = "
            + update;
    double expected = run(config).energyPerSite();
    for (String cell : List.of("2x2", "3x2", "3x3")) {
      assertThat(run(config + ", lattice.cell = \"" + cell + "\"").energyPerSite())
          .as(cell)
          .isCloseTo(expected, within(2e-6));
    }
  }

  @Test
  void stagesGrowTheStateAndChangeCouplingsUpdatesAndCells() {
    Outcome outcome =
        new Jpeps()
            .run(
                """
            model.type = heisenberg, state.D = 2, evolution { tau = 0.05, steps = 20 }
            stages = [{ update.type = simple }, { state.D = 3, environment.chi = 16 }
              { state.D = 3, environment.chi = 16, model.J = 2, lattice.cell = "2x2", evolution.steps = 0 }]
            """);
    List<Result.StageEnd> stages = outcome.result().stages();
    assertThat(stages.get(1).energyPerSite()).isLessThan(stages.get(0).energyPerSite() - 1e-3);
    assertThat(stages.get(2).energyPerSite())
        .isCloseTo(2 * stages.get(1).energyPerSite(), within(1e-8));
    assertThat(outcome.state().cell().size()).isEqualTo(4);
    assertThat(outcome.history())
        .extracting(HistoryRow::stage)
        .containsExactly(1, 1, 1, 2, 2, 2, 3);
  }

  @Tag("slow")
  @Test
  void theKagomeEnergyFallsWithBondDimensionFromAbove() {
    String config =
        "model.type = heisenberg, lattice.type = kagome, update.type = simple, environment { chi = 16, tolerance = 1e-7 }\n"
            + "state.initial.type = product, evolution { tau = [0.1, 0.05], steps = 200 }, state.D = ";
    assertThat(run(config + 3).energyPerSite())
        .isBetween(-0.4386, 0.96 * -0.4386)
        .isLessThan(run(config + 2).energyPerSite());
  }
}
