package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.reports.internal.Summary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts that lead to the wrong state, and the phases that must be found all the same. */
class RightStateTest {
  private static final double HEISENBERG = -0.6596;
  private static final String TRIANGULAR_ISING =
      "model { type = ising, J = -1, h = 0.5 }, lattice.type = triangular\n";

  @TempDir Path folder;

  private Result secondOfAWarmSweep(String model, String key, String values) {
    Cli cli = new Cli(folder);
    cli.run(
        "state.D = 2, %s, sweep.%s = %s, study.warm-start = %2$s".formatted(model, key, values));
    String second = Summary.read(cli.out()).orElseThrow().rows().get(1).folder();
    return new RunFolder(cli.out().resolve(second)).result().orElseThrow();
  }

  @Test
  void aWarmStartLeavesAnEigenstate() {
    Runs.assertSound(
        secondOfAWarmSweep("model.type = heisenberg", "model.hz", "[5, 0]"), HEISENBERG, 1e-4);
  }

  @Test
  void aWarmStartBreaksTheSymmetryThatTheGroundStateBreaks() {
    Result result =
        secondOfAWarmSweep("model.type = heisenberg, update.type = simple", "model.hz", "[0, 2]");
    Runs.assertSound(result, -0.8455, 1e-4);
    assertThat(result.observables().get("Sz")).isCloseTo(0.198, within(1e-3));
  }

  @Test
  void aWarmStartFollowsAMetastableBranchAndSaysSo() {
    Result result =
        secondOfAWarmSweep(
            "model.type = shastry-sutherland, update.type = simple", "model.Jp", "[0.6, 0.9]");
    assertThat(result.energyPerSite()).isCloseTo(-0.375, within(1e-9));
    assertThat(result.converged()).isTrue();
    assertThat(Runs.doubt(result, Doubt.METASTABLE)).contains("-0.375", "'neel'", "-0.49");
    assertThat(new Cli(folder).read("summary.csv")).contains(",doubts,", ",metastable,");
    assertThat(new Cli(folder).read("report.html")).contains("Doubt (metastable) at 1 of 2 points");
  }

  @Test
  void bothSidesOfASpinFlopAreKeptPastTheTransition() {
    String model = "model { type = heisenberg, delta = 1.5 }\n";
    Result neel = Runs.result(model + "stages = [{}, { model.hz = 1.95 }]");
    Result flopped = Runs.result(model + "stages = [{ model.hz = 2.3 }, { model.hz = 1.8 }]");
    assertThat(neel.observables().get("Sz")).isCloseTo(0, within(1e-4));
    assertThat(flopped.observables().get("Sz")).isGreaterThan(0.1);
    assertThat(List.of(neel, flopped))
        .allSatisfy(result -> assertThat(Runs.kinds(result)).containsExactly(Doubt.METASTABLE));
    // Mean field flops only at hz = 2.24.
    assertThat(Runs.result(model + "model.hz = 1.95").energyPerSite())
        .isLessThan(neel.energyPerSite() - 5e-3);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model.type = heisenberg | state.initial { type = product, direction = z }",
        "model.type = heisenberg | state.initial.order = uniform",
        "model { type = heisenberg, hz = 0.3 } | stages = [{ model.hz = 0 }, {}]",
        "model { type = ising, h = 2.95 } | stages = [{ model.h = 3.5 }, {}]",
        "model { type = bose-hubbard, U = 10, mu = 4 } | stages = [{ model.t = 0.1 }, {}]",
        "model { type = custom, terms = [{ on = nearest, op = Y Y, coefficient = -1 }, { on = site, op = X }] } | state.initial { type = product, direction = z }"
      })
  void anUnstableStartEndsWhereTheDefaultOneDoes(String modelAndStart) {
    String model = modelAndStart.substring(0, modelAndStart.indexOf('|'));
    Runs.assertSound(
        Runs.result(modelAndStart.replace('|', ',')), Runs.result(model).energyPerSite(), 2e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps = 0", "mode = real, steps = 2"})
  void onlyImaginaryTimeLeavesItsStart(String evolution) {
    Result result =
        Runs.result(
            "model.type = heisenberg, state.initial { type = product, direction = z }, evolution { %s }"
                .formatted(evolution));
    Runs.assertSound(result, 0.5, 1e-12);
    assertThat(result.starts()).isEmpty();
  }

  @Test
  void aStableStartIsKeptToTheLastDigit() {
    String config =
        "model.type = heisenberg, state.initial { type = product, order = neel }, evolution { tau = 0.05, steps = 2 }";
    Result result = Runs.result(config);
    assertThat(result.sites().get(0).observables().get("Sx")).isCloseTo(0, within(1e-14));
    assertThat(result.energyPerSite()).isBetween(-0.6, -0.5);
    assertThat(result.doubts()).isEmpty();
  }

  @Tag("slow")
  @Test
  void evolutionRanksTheOrdersWhereMeanFieldErrs() {
    Result result =
        new Jpeps().run("model { type = shastry-sutherland, Jp = 0.9 }, state.D = 2").result();
    assertThat(result.energyPerSite()).isLessThan(-0.4989);
    assertThat(result.orderParameter()).isGreaterThan(0.3);
    assertThat(result.doubts()).isEmpty();
    assertThat(result.starts())
        .extracting(Result.Start::name)
        .startsWith("neel")
        .contains("dimers", "disordered");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"auto", "[[A,B,C],[B,C,A],[C,A,B]]"})
  void theCellThatHoldsTheBetterOrderIsTaken(String cell) {
    Runs.assertSound(Runs.result(TRIANGULAR_ISING + "lattice.cell = " + cell), -1.2122, 1e-4);
  }

  @Test
  void aCellThatCannotHoldTheWinnerIsDoubted() {
    Result result = Runs.result(TRIANGULAR_ISING + "lattice.cell = 2x2, evolution.steps = 0");
    assertThat(Runs.doubt(result, Doubt.CELL))
        .contains("'120'", "lattice.cell = [[A,B,C],[B,C,A],[C,A,B]]");
  }

  @Test
  void aSpiralIsNamedAndFoundOnTheCellThatIsAdvised() {
    String model = Runs.TWISTED.formatted(1) + "evolution.steps = 0\n";
    Result result = Runs.result(model);
    assertThat(Runs.kinds(result)).containsExactly(Doubt.CELL);
    assertThat(Runs.doubt(result, Doubt.CELL)).contains("45° along x", "lattice.cell = \"8x2\"");
    Runs.assertSound(Runs.result(model + "lattice.cell = 8x2"), -0.66298, 5e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model { type = heisenberg, J = -1 }, state.initial.type = random, update.type = fast-full",
        "model { type = heisenberg, J = -1 }, state.initial.type = random, environment.max-sweeps = 20",
        "model.type = heisenberg, stages = [{}, { model.hz = 5 }]",
        "model.type = shastry-sutherland, state.initial.type = random"
      })
  void aProductStateKeepsNothingOnItsLinks(String config) {
    Outcome outcome = Runs.outcome(config);
    assertThat(outcome.result().correlationLength()).isZero();
    assertThat(outcome.state().largestDimension()).isOne();
    assertThat(outcome.result().doubts()).isEmpty();
  }

  @Test
  void chainsKeepTheirOwnLinksAndAnyWeakCouplingBetweenThem() {
    String chains =
        "state.initial.type = random, model { type = custom, terms = [{ on = x, op = Z Z, coefficient = -1 },"
            + " { on = site, op = X, coefficient = -2 }, { on = y, op = Z Z, coefficient = %s }] }";
    Ipeps apart = Runs.outcome(chains.formatted(0)).state();
    assertThat(apart.dimension(new Link(0, Direction.EAST))).isEqualTo(2);
    assertThat(apart.dimension(new Link(0, Direction.SOUTH))).isOne();
    assertThat(Runs.outcome(chains.formatted(0.01)).state().dimension(new Link(0, Direction.SOUTH)))
        .isEqualTo(2);
  }
}
