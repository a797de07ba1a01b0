package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A turning frame gives what a cell large enough for the order gives. */
class SpiralTest {
  @TempDir Path folder;

  @Test
  void gatesFindTheTwistOfAnEightSiteCellOnTwoTensors() {
    Result result =
        Runs.result(Runs.TWISTED.formatted(1) + "lattice.spiral.q = auto, evolution.steps = 0");
    Runs.assertSound(result, -0.66298, 5e-4);
    assertThat(result.sites()).hasSize(2);
    assertThat(result.spiral().axis()).isEqualTo("z");
    assertThat(result.spiral().q().get(0)).isCloseTo(-0.25, within(1e-3));
  }

  /** A turn by atan D removes the twist exactly, so the best state has that pitch. */
  @Test
  void theVariationalUpdateFindsAnIncommensuratePitchFromAWrongOne() {
    Result result =
        Runs.result(
            Runs.TWISTED.formatted(0.6)
                + """
                update.type = variational, environment.chi = 8
                stages = [{ lattice.spiral { q = [-0.1, 0.05], axis = z }, evolution.steps = 3 }, { lattice.spiral { q = auto, axis = z }, evolution.steps = 25 }]
                """);
    assertThat(result.sites()).hasSize(1);
    assertThat(result.spiral().q().get(0)).isCloseTo(-Math.atan(0.6) / Math.PI, within(2e-3));
    assertThat(result.spiral().q().get(1)).isCloseTo(0, within(2e-3));
  }

  @Test
  void everyValueIsThatOfTheLaboratory() {
    List<Result> both = new ArrayList<>();
    String turned =
        """
        model { type = heisenberg, hz = 1 }, lattice { type = triangular }, environment.chi = 12
        measure { correlators = [Sx Sx, Sx Sy, Sz Sz], distance = 4 }
        stages = [{ lattice.spiral { q = [2/3, 2/3], axis = z }, update.type = variational, evolution.steps = 4 } %s]
        """
            .replace("2/3", "\"2/3\"");
    for (String unturning : List.of("", ", { evolution.steps = 0 }")) {
      both.add(Runs.result(turned.formatted(unturning)));
    }
    assertThat(both).extracting(result -> result.sites().size()).containsExactly(1, 3);
    RecursiveComparisonConfiguration closely =
        RecursiveComparisonConfiguration.builder()
            .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-7, Double.class)
            .build();
    assertThat(
            List.of(
                both.get(0).observables(),
                both.get(0).correlators(),
                both.get(0).sites().get(0),
                both.get(0).energyPerSite()))
        .usingRecursiveComparison(closely)
        .isEqualTo(
            List.of(
                both.get(1).observables(),
                both.get(1).correlators(),
                both.get(1).sites().get(0),
                both.get(1).energyPerSite()));
    assertThat(both.get(0).observables().get("Sz")).isGreaterThan(0.05);
  }

  @Test
  void theCellDoubtSuggestsIt() {
    assertThat(
            Runs.doubt(
                Runs.result(Runs.TWISTED.formatted(0.3) + "evolution.steps = 0"), Doubt.CELL))
        .contains("lattice.spiral { q = auto, axis = z }");
  }

  @Test
  void aStageWithoutTheSpiralIsWrittenAndReadBackWithout() {
    Cli cli = new Cli(folder);
    String config =
        "model.type = heisenberg, state.D = 2, update.type = simple, evolution.steps = 2, stages = [{ lattice.spiral.q = [1, 1] }, {}]";
    assertThat(cli.run(config).exit()).isZero();
    assertThat(cli.result().get("spiral").isNull()).isTrue();
    assertThat(cli.run(config).err()).contains("is finished already");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model.hz = 1, lattice.spiral { q = [0.3, 0], axis = y }   | H changes under turns about y
          model.type = ising, model.h = 1, lattice.spiral.q = auto  | H changes under turns about every axis
          lattice.spiral.q = [1]                                    | expected two numbers
          lattice.spiral { q = [1, 1], pitch = 2 }                  | unknown key
          stages = [{ lattice.spiral.q = [0.3, 0] }, {}]            | cannot hold the state of the stage before
          """)
  void aFrameThatCannotServeIsRefused(String config, String reason) {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.execute(
            "check", cli.write("bad.conf", "model.type = heisenberg, state.D = 2\n" + config));
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains(reason);
  }
}
