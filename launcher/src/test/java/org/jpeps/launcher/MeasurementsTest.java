package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.reports.internal.files.HistoryView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementsTest {
  private static final String CLASSICAL =
      "model.type = ising, environment.chi = 12, evolution.mode = thermal\n";

  @TempDir Path folder;

  /** Onsager's βf, by the midpoint rule on the torus. */
  private static double onsager(double beta) {
    int points = 200;
    return -Math.log(2)
        - IntStream.range(0, points * points)
                .mapToDouble(
                    at ->
                        Math.log(
                            Math.pow(Math.cosh(2 * beta), 2)
                                - Math.sinh(2 * beta)
                                    * (Math.cos(2 * Math.PI * (at % points + 0.5) / points)
                                        + Math.cos(2 * Math.PI * (at / points + 0.5) / points))))
                .average()
                .orElseThrow()
            / 2;
  }

  @Test
  void thermodynamicsAreOnsagersInEveryRowAndAcrossStages() {
    Cli cli = new Cli(folder);
    cli.run(
        CLASSICAL
            + "state.D = 2, update.type = simple, stages = [{ evolution { tau = 0.02, steps = 10 } }, { evolution { tau = 0.01, steps = 10 } }]");
    List<HistoryView.Row> rows = HistoryView.read(new RunFolder(cli.out())).rows();
    assertThat(rows).hasSize(22);
    assertThat(rows.get(0).numbers())
        .hasEntrySatisfying(
            "entropy",
            entropy -> assertThat((Double) entropy).isCloseTo(Math.log(2), within(1e-15)))
        .doesNotContainKey("freeEnergy");
    for (HistoryView.Row row : rows.subList(1, rows.size())) {
      double beta = row.number("time");
      double step = 1e-4;
      double energy = (onsager(beta + step) - onsager(beta - step)) / (2 * step);
      assertThat(row.number("freeEnergy")).isCloseTo(onsager(beta) / beta, within(1e-6));
      assertThat(row.number("entropy")).isCloseTo(beta * energy - onsager(beta), within(1e-6));
      assertThat(row.number("specificHeat"))
          .isCloseTo(
              -beta
                  * beta
                  * (onsager(beta + step) - 2 * onsager(beta) + onsager(beta - step))
                  / (step * step),
              within(1e-5));
    }
    assertThat(cli.result().at("/thermodynamics/freeEnergy").asDouble())
        .isCloseTo(-2.6351969, within(1e-7));
    assertThat(cli.result().get("doubts")).isEmpty();
  }

  @Test
  void freeSpinsCountEachSiteOfATensor() {
    Result result =
        Runs.result(
            "model { type = heisenberg, J = 0, hz = 1, spin = 1 }, lattice.type = honeycomb, evolution { mode = thermal, tau = 0.1, steps = 10 }");
    assertThat((Double) ((Map<?, ?>) result.measurements().get("thermodynamics")).get("freeEnergy"))
        .isCloseTo(-Math.log(1 + 2 * Math.cosh(1)), within(1e-7));
  }

  @Test
  void thermodynamicsFromTooFewRowsAreDoubtedAndFromRoughOnesWithheld() {
    assertThat(
            Runs.doubt(Runs.result(CLASSICAL + "evolution { tau = 0.3, steps = 1 }"), "time-step"))
        .contains("specific heat");
    assertThat(
            Runs.result(
                    CLASSICAL + "evolution { tau = 0.05, steps = 4 }, measure.environment = quick")
                .measurements())
        .containsEntry("thermodynamics", null);
  }

  @Test
  void anyTermIsAnObservableWhereverItActs() {
    Outcome outcome =
        Runs.outcome(
            """
        model { type = custom, spin = 1, terms = [{ on = x, op = "-(S.S)^2", coefficient = "1 - x % 2" }] }, state { D = 3, initial.type = product }, evolution { tau = 1, steps = 20 }
        measure.operators { Q { on = site, op = "Sz*Sz" }, B { on = nearest, op = S.S }, D { on = x, op = S.S, coefficient = "(-1)^x" }, F { on = [[0, 0], [2, 2]], op = "Sz^2 Sz^2" } }""");
    Result singlets = outcome.result();
    Map.of("Q", 2 / 3.0, "B", -0.5, "D", -1.0, "F", 4 / 9.0)
        .forEach(
            (name, value) -> {
              assertThat(singlets.observables().get(name)).as(name).isCloseTo(value, within(1e-6));
              assertThat(Iterables.getLast(outcome.history()).columns().get(name))
                  .as(name)
                  .isCloseTo(value, within(1e-6));
            });
    assertThat(singlets.sites())
        .hasSize(4)
        .allSatisfy(
            site -> assertThat(site.observables().get("Q")).isCloseTo(2 / 3.0, within(1e-6)));
    assertThat(singlets.bonds())
        .filteredOn(bond -> bond.observables().containsKey("B"))
        .hasSize(8)
        .allSatisfy(
            bond ->
                assertThat(bond.observables().get("B")).isCloseTo(bond.energy() / 2, within(1e-6)));
  }

  @Test
  void observablesAreThoseOfTheLaboratory() {
    Result result =
        Runs.result(
            """
        model.type = heisenberg, lattice { type = triangular, spiral { q = ["2/3", "2/3"], axis = z } }, state.D = 1, update.type = variational
        measure.operators { far { on = next-nearest, op = S.S }, twist { on = x, op = "S+ S-" }
          wave { on = site, op = "S+", coefficient = "cos(2 * pi * (x + y) / 3)" } }""");
    Map<String, Double> found = result.observables();
    assertThat(found.get("far")).isCloseTo(0.25, within(1e-7));
    assertThat(found.get("twist")).isCloseTo(-0.125, within(1e-7));
    assertThat(found.get("twist.imaginary")).isCloseTo(-Math.sqrt(3) / 8, within(1e-7));
    assertThat(Math.hypot(found.get("wave"), found.get("wave.imaginary")))
        .isCloseTo(0.25, within(1e-7));
  }

  /** Chains along the honeycomb lattice's zigzags, on which each bond passes on tanh β. */
  @Test
  void theCorrelationLengthIsAlsoGivenInBondLengths() {
    Result result =
        Runs.result(
            """
        model { type = custom, terms = [{ on = x, op = "-Z Z" }, { on = z, op = "-Z Z" }] }
        lattice.type = honeycomb, evolution { mode = thermal, tau = 0.1, steps = 8 }""");
    assertThat(result.physicalCorrelationLength())
        .isCloseTo(-Math.sqrt(3) / (2 * Math.log(Math.tanh(0.8))), within(1e-6));
  }

  @Test
  void aStagesOwnObservablesAndParametersSurviveInTheStoredConfiguration() {
    Cli cli = new Cli(folder);
    String config =
        """
        model { type = ising, J = 0, h = 1 }, state.D = 1, evolution.steps = 0, measure.reference-energy = -1
        stages = [{ model { h = g, parameters.g = 2 }, measure.operators.A { on = site, op = X } }, { measure.operators.B { on = site, op = X } }]""";
    assertThat(cli.run(config).exit()).isZero();
    assertThat(cli.run(config).err()).contains("finished already");
    Result again = new Jpeps().run(cli.read("config.conf")).result();
    assertThat(again.observables()).containsKey("B").doesNotContainKey("A");
    assertThat(again.stages())
        .extracting(end -> Math.round(end.energyPerSite()))
        .containsExactly(-2L, -1L);
    assertThat(again.referenceEnergy()).isEqualTo(-1);
  }
}
