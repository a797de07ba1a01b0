package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Inputs in the form of TeNeS, held against the Hamiltonians and the grids that its manual gives.
 */
class TenesImportTest {
  @TempDir Path folder;

  private static String toml(String model, String lattice, String parameter) {
    return Stream.of("[model]", model, "[lattice]", lattice, "[parameter]", parameter)
        .collect(Collectors.joining("\n"))
        .replace("; ", "\n");
  }

  private Cli.Ended imported(String toml) {
    Cli cli = new Cli(folder);
    return cli.execute("import", cli.write("simple.toml", toml));
  }

  private Result run(String model, String lattice, String parameter) {
    Cli.Ended ended = imported(toml(model, lattice, parameter));
    assertThat(ended.exit()).as(ended.err()).isZero();
    return new Jpeps().run(ended.out()).result();
  }

  /** Product states, whose energies are sums over the bonds of each type and range. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      type = "spin"; J = 1; "J'" = 0.5; "J''" = 0.25       | square     | 4 | antiferro | -0.125
      type = "spin"; J0z = 1; j1 = 3; J2 = 100             | square     | 2 | antiferro | -1
      type = "spin"; S = 1; B = 1; D = 3; h = 5; G = 7     | square     | 2 | ferro     | -6
      type = "spin"; J = 1; "J'" = 1                       | triangular | 3 | antiferro | 0.375
      type = "spin"; J2 = 1; "J0'" = 2; "J1''" = 4         | triangular | 3 | antiferro | -0.125
      type = "spin"; J1 = 1; "J2'" = 2; "J0''" = 8         | honeycomb  | 2 | antiferro | -0.625
      type = "spin"; J1 = 1; "J0'" = 2; "J1''" = 8         | kagome     | 1 | antiferro | 1.375
      type = "boson"; nmax = 2; V = 1; U = 3; mu = 0.5     | square     | 2 | ferro     | 10
      type = "boson"; t = 1; V = 9; "V'" = 1; mu = 3       | triangular | 3 | antiferro | 0
      """)
  void theStartHasTheEnergyOfItsBonds(
      String model, String lattice, int length, String initial, double energy) {
    assertThat(
            run(
                    model,
                    "type = \"%s lattice\"; L = %d; virtual_dim = 1; initial = \"%s\""
                        .formatted(lattice, length, initial),
                    "")
                .energyPerSite())
        .isCloseTo(energy, within(1e-12));
  }

  /** Types with couplings of their own are written bond by bond, and together make up the shell. */
  @ParameterizedTest
  @ValueSource(strings = {"square", "triangular", "honeycomb", "kagome"})
  void theTypesOfEachRangeAreItsShell(String lattice) {
    String grid = "type = \"" + lattice + "\"; L = 3; virtual_dim = 1; initial = \"ferro\"";
    for (String primes : List.of("", "'", "''")) {
      List<Set<List<?>>> bonds =
          Stream.of("\"J%s\" = 1", "\"J0%1$s\" = 1; \"J1%1$s\" = 2; \"J2%1$s\" = 3")
              .map(
                  keys ->
                      run("type = \"spin\"; " + keys.formatted(primes), grid, "").bonds().stream()
                          .filter(bond -> bond.tensor().equals("A"))
                          .<List<?>>map(
                              bond ->
                                  List.of(
                                      Set.of(
                                          List.of(bond.from(), bond.to(), bond.dx(), bond.dy()),
                                          List.of(bond.to(), bond.from(), -bond.dx(), -bond.dy()))))
                          .collect(Collectors.toSet()))
              .toList();
      assertThat(bonds.get(1)).isNotEmpty().isEqualTo(bonds.get(0));
    }
  }

  /** y points up in TeNeS, so its (1, 1) runs to the north-east. */
  @Test
  void aSecondNeighbourKeepsItsDirection() {
    assertThat(
            run(
                    "type = \"spin\"; \"J0'\" = 1",
                    "type = \"square\"; L = 2; virtual_dim = 1; initial = \"ferro\"",
                    "")
                .bonds())
        .isNotEmpty()
        .allSatisfy(bond -> assertThat(bond.dx() * bond.dy()).isEqualTo(-1));
  }

  @Test
  void aGroundStateRunMakesBothUpdatesInTurn() {
    Result result =
        run(
            "type = \"spin\"; Jz = -4; hx = 4",
            "type = \"square\"; L = 2; W = 1; virtual_dim = 2; initial = \"ferro\"",
            "simple_update = { tau = 0.02, num_step = 200 }; full_update.num_step = 10; ctm.dimension = 12");

    assertThat(result.stages()).hasSize(2);
    assertThat(result.energyPerSite()).isCloseTo(-2.5113, within(1e-4));
  }

  /** H = −hx Sx − hy Sy turns a spin from z about the field, and the signs say which way. */
  @Test
  void realTimeHasTheSameClockAndSigns() {
    Result result =
        run(
            "type = \"spin\"; hx = 0.6; hy = 0.8",
            "type = \"honeycomb\"; L = 1; virtual_dim = 1; initial = \"ferro\"",
            "general.mode = \"time evolution\"; simple_update = { tau = [0.1, 0.05], num_step = [5, 4] }");

    assertThat(result.observables().get("Sy")).isCloseTo(0.3 * Math.sin(0.7), within(1e-9));
    assertThat(result.observables().get("Sx")).isCloseTo(-0.4 * Math.sin(0.7), within(1e-9));
  }

  @Test
  void aThermalStepAddsTwiceTauToBeta() {
    Result result =
        run(
            "type = \"spin\"; Jz = -4",
            "type = \"square\"; L = 2; virtual_dim = 2",
            "general = { mode = \"finite temperature\", measure_interval = 1 }; simple_update = { tau = 0.05, num_step = 3 }; ctm.dimension = 16; "
                + "[correlation]; r_max = 2; operators = [[0, 0]]");

    assertThat(result.energyPerSite())
        .isCloseTo(-2 * KnownCases.onsagerCorrelation(0.3), within(1e-5));
    assertThat(result.correlators().get(0).values().get(0))
        .isCloseTo(KnownCases.onsagerCorrelation(0.3) / 4, within(1e-5));
  }

  /** A free spin in the field hz = 1 has ⟨Sz⟩ = tanh(β/2)/2, which shows the β that was reached. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      tau = [0.01, 0.1], num_step = 10               | 2.2
      tau = [0.01, 0.1, 0.05], num_step = [10, 2]    | 0.8
      tau = [0.01, 0.1, 0.05], num_step = [0, 2, 0]  | 0.4
      tau = [0.0, 0.1, -1.0], num_step = [5, 2, 0]   | 0.4
      tau = 0.1, num_step = [3, 7]                   | 0.6
      num_step = 5                                   | 0.1
      """)
  void thereIsAStageForEachTau(String steps, double beta) {
    Result result =
        run(
            "type = \"spin\"; hz = 1",
            "type = \"square\"; L = 2; W = 1; virtual_dim = 1",
            "general = { mode = \"finite_temperature\", measure_interval = [10, 10, 5] }; "
                + "simple_update = { %s }; full_update = { num_step = 0, tau = 0.0 }"
                    .formatted(steps));

    assertThat(result.observables().get("Sz")).isCloseTo(Math.tanh(beta / 2) / 2, within(1e-10));
  }

  @Test
  void eachStageHasItsOwnIntervalOfMeasurement() {
    Cli.Ended ended =
        imported(
            toml(
                "type = \"spin\"; hx = 1",
                "type = \"square\"; L = 2; virtual_dim = 1; initial = \"ferro\"",
                "general = { mode = \"time_evolution\", measure_interval = [4, 2] }; "
                    + "simple_update = { tau = [0.1, 0.2, 0.05], num_step = 4 }"));

    assertThat(
            new Jpeps()
                .run(ended.out()).history().stream()
                    .map(row -> Math.round(10 * row.time()))
                    .distinct())
        .containsExactly(0L, 4L, 8L, 12L, 13L, 14L);
  }

  /** The ground state of this H is polarised along z, and a random spin has a length of ½ too. */
  @ParameterizedTest
  @ValueSource(strings = {"square", "honeycomb"})
  void realTimeStartsFromARandomProductStateAndSaysSo(String lattice) {
    Cli.Ended ended =
        imported(
            toml(
                "type = \"spin\"; hz = 1",
                "type = \"" + lattice + "\"; L = 2; virtual_dim = 2",
                "general.mode = \"time\"; simple_update.num_step = 1; random.seed = -1"));
    Result result = new Jpeps().run(ended.out()).result();

    assertThat(ended.err()).contains("lattice.initial", "random product state");
    assertThat(result.orderParameter()).isCloseTo(0.5, within(1e-10));
    assertThat(result.observables().get("Sz")).isBetween(-0.4, 0.4);
    assertThat(new Jpeps().run(ended.out() + "seed = -2").result().observables().get("Sz"))
        .isNotCloseTo(result.observables().get("Sz"), within(1e-6));
  }

  @Test
  void whatTenesTakesAndDoesNotUseIsTaken() {
    Cli.Ended ended =
        imported(
            toml(
                "type = \"spin\"; J = 1",
                "type = \"square\"; L = 2; virtual_dim = 2",
                "general.measure_interval = 0; simple_update.num_step = 5; "
                    + "full_update = { num_step = 0, tau = 0.0 }; "
                    + "ctm = { iteration_max = 0, convergence_epsilon = 0.0 }; "
                    + "[correlation_length]; measure = true; num_eigvals = 4; arnoldi_rtol = 1e-8"));

    assertThat(ended.exit()).isZero();
    assertThat(ended.err())
        .contains("correlation_length.arnoldi_rtol")
        .doesNotContain("not a key", "num_eigvals", "refuses");
  }

  @Test
  void eachKeyThatIsNotHonouredIsNamed() {
    Cli.Ended ended =
        imported(
            toml(
                "type = \"spin\"; J1 = 1; J2 = 0.5; \"J''\" = 0.1; colour = 3",
                "type = \"square\"; L = 2; virtual_dim = 2; noise = 0.1",
                "general.tensor_load = \"old\"; simple_update = { num_step = 5, lambda_cutoff = 1e-9 }; full_update.num_step = 5; ctm.use_rsvd = true"));

    assertThat(
            ended
                .out()
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.substring(2, line.indexOf(':'))))
        .containsExactlyInAnyOrder(
            "model.J2",
            "model.colour",
            "lattice.L",
            "lattice.noise",
            "parameter.general.tensor_load",
            "parameter.simple_update.lambda_cutoff",
            "parameter.full_update.num_step",
            "parameter.ctm.use_rsvd");
    assertThat(ended.err()).contains("not honoured: model.J2");
    Cli cli = new Cli(folder);
    assertThat(cli.execute("check", cli.write("imported.conf", ended.out())).exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      type = "spin"; J = 1; Jz = 2  | L = 2 | model.Jz: sets a coupling
      type = "spin"; Jump = 1       | L = 2 | model.Jump: is no coupling
      type = "spin"; h = 1; hz = 2  | L = 2 | model.h: is the old name
      type = "spin"; J = 1; j = 1   | L = 2 | given twice
      type = "spin"; J = "one"      | L = 2 | model.J: expected a number
      type = "Spin"; J = 1          | L = 2 | model.type
      type = "spin"; J = 1          | L = 1 | lattice.L
      type = "spin"; J = 1          | W = 2 | lattice.l: is required
      type = "spin"; J = = 1        | L = 2 | line 3
      """)
  void whatTenesRefusesIsRefused(String model, String size, String reason) {
    Cli.Ended ended = imported(toml(model, "type = \"square\"; virtual_dim = 2; " + size, ""));

    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains("simple.toml", reason);
    assertThat(ended.out()).isEmpty();
  }
}
