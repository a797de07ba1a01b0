package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that only formulas and wide terms can write down, against exact results. */
class HamiltoniansTest {
  private static final TensorAlgebra ALGEBRA = Components.of("").algebra();
  private static final SiteSpace SPIN = KnownCases.SPIN_HALF;

  @TempDir Path folder;

  private static String custom(String terms) {
    return "model { type = custom, terms = [" + terms + "] }\n";
  }

  private static double lowest(Tensor matrix) {
    return -ALGEBRA.eighValues(matrix.times(-1)).get(0);
  }

  /**
   * A chiral term with fields and a coupling that tell its sites apart, so that no other order of
   * them has the same spectrum. The other spins of the cell are free.
   */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      square    | simple      | [0,0]   | [2,1]   | [0,2]   | 3 | 9
      square    | variational | [0,0]   | [1,1]   | [1,0]   | 2 | 4
      square    | fast-full   | [0,0]   | [0,1]   | [-1,1]  | 2 | 4
      honeycomb | simple      | [0,0,1] | [1,0,0] | [1,1,1] | 2 | 8
      honeycomb | fast-full   | [0,0,1] | [1,0,0] | [0,0,0] | 2 | 8
      """)
  void anIsolatedChiralClusterHasItsExactEnergy(
      String lattice, String update, String a, String b, String c, int period, int sites) {
    String first = "coefficient = \"(x % P == 0) * (y % P == 0)\"".replace("P", "" + period);
    Result result =
        Runs.result(
            custom(
                    """
        { on = [A, B, C], op = "2 S.SxS + Sx Sy Id - Sz Id Id / 2 + 0.7 Id Sz Id + 0.3 Id Id Sx", FIRST }
        { on = [A, C, B], op = "0.4 Sz Id Sy", FIRST }"""
                        .replace("FIRST", first)
                        .replace("A", a)
                        .replace("B", b)
                        .replace("C", c))
                + "lattice { type = %s, cell = \"%dx%<d\" }, update.type = %s, environment.chi = 8, state.initial { type = product, direction = x }"
                    .formatted(lattice, period, update));
    Tensor exact =
        Stream.of("Sx Sy Sz", "Sy Sz Sx", "Sz Sx Sy")
            .map(SPIN::operator)
            .reduce(Tensor::plus)
            .orElseThrow()
            .minus(
                Stream.of("Sx Sz Sy", "Sy Sx Sz", "Sz Sy Sx")
                    .map(SPIN::operator)
                    .reduce(Tensor::plus)
                    .orElseThrow())
            .times(2)
            .plus(SPIN.operator("Sx Sy Id"))
            .plusMultiple(-0.5, SPIN.operator("Sz Id Id"))
            .plusMultiple(0.7, SPIN.operator("Id Sz Id"))
            .plusMultiple(0.3, SPIN.operator("Id Id Sx"))
            .plusMultiple(0.4, SPIN.operator("Sz Sy Id"));
    assertThat(result.energyPerSite()).isCloseTo(lowest(exact) / sites, within(2e-5));
    assertThat(result.groups())
        .singleElement()
        .satisfies(group -> assertThat(group.energy()).isCloseTo(lowest(exact), within(2e-4)));
  }

  @Test
  void aPlaquetteRunsClockwiseFromTheNorthWest() {
    Result result =
        Runs.result(
            custom(
                    """
        { on = site, op = Sz, coefficient = "-(x % 2 == 0)" }, { on = site, op = Sx, coefficient = "-(x % 2) * (y % 2 == 0)" }, { on = site, op = Sy, coefficient = "-(x % 2) * (y % 2)" }""")
                + "evolution.steps = 0, measure.operators.P { on = plaquette, op = \"Z X Y Z\" }");
    assertThat(result.groups())
        .extracting(group -> Math.rint(1e9 * group.observables().get("P")) / 1e9 + 0)
        .containsExactly(1.0, 0.0, 0.0, 0.0);
    assertThat(result.observables().get("P")).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void theAkltChainReachesItsValenceBondState() {
    assertValenceBondState("square", "x", "1", "S.S + (S.S)^2 / 3", -2, 3);
  }

  @Tag("slow")
  @Test
  void soDoesTheAkltModelOnTheHoneycomb() {
    assertValenceBondState(
        "honeycomb", "nearest", "3/2", "S.S + 116/243 (S.S)^2 + 16/243 (S.S)^3", -55, 72);
  }

  /** An AKLT model is a sum of projectors, shifted, whose ground state has D = 2. */
  private static void assertValenceBondState(
      String lattice, String on, String spin, String op, double top, double bottom) {
    Result result =
        Runs.result(
            custom("{ on = %s, op = \"%s\" }".formatted(on, op))
                + "model.spin = \"%s\", lattice.type = %s, state.initial.type = product, environment.chi = 12, evolution { tau = 0.5, steps = 100 }"
                    .formatted(spin, lattice));
    assertThat(result.energyPerSite()).isCloseTo(top / bottom, within(1e-6));
    assertThat(result.orderParameter()).isLessThan(1e-3);
  }

  @Tag("slow")
  @Test
  void theSquareLatticesAkltStateIsFoundVariationally() {
    Result result =
        Runs.result(
            custom("{ on = nearest, op = \"S.S + 7/10 (S.S)^2 + 7/45 (S.S)^3 + (S.S)^4 / 90\" }")
                + "model.spin = 2, update { type = variational, tolerance = 1e-6 }, environment { type = c4v, chi = 12 }");
    assertThat(result.energyPerSite()).isCloseTo(0, within(1e-6));
  }

  @Test
  void theHeisenbergModelsOptionsAreTheTermsThatTheyName() {
    String state =
        "model.spin = 1, evolution.steps = 0, state.initial { type = random, complex = true }, lattice.cell = \"2x1\", environment.chi = 6\n";
    Result named =
        Runs.result(
            state
                + "model { type = heisenberg, J2 = 0.2, J3 = 0.3, biquadratic = 0.4, hx = 0.5, single-ion = 0.6 }");
    Result written =
        Runs.result(
            state
                + custom(
                    """
        { on = nearest, op = "S.S + 0.4 (S.S)^2" }, { on = site, op = "0.6 Sz^2 - Sx / 2" }
        { on = [[0, 0], [1, 1]], op = "S.S / 5" }, { on = [[1, 0], [0, 1]], op = "S.S / 5" }
        { on = [[0, 0], [-2, 0]], op = "0.3 S.S" }, { on = [[0, 0], [0, 2]], op = "0.3 S.S" }"""));
    assertThat(named.energyPerSite()).isCloseTo(written.energyPerSite(), within(1e-12));
    assertThat(written.bonds())
        .extracting(Result.BondEnergy::name)
        .containsOnly("x", "y", "diagonal", "antidiagonal", "third-nearest");
  }

  @Test
  void aParameterCanBeSweptAndTheCellHoldsItsPattern() {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.run(
            custom("{ on = x, op = S.S, coefficient = \"1 + g * (-1)^x\" }")
                + "model.parameters { g = 0, unused = 1 }, state { D = 2, initial.type = product }, update.type = simple, sweep.model.parameters.g = [1, -1]");
    assertThat(ended.err())
        .contains("model.parameters.unused has no effect")
        .doesNotContain("parameters.g has");
    for (String g : List.of("1", "-1")) {
      Result result =
          new RunFolder(cli.out().resolve("model.parameters.g=" + g)).result().orElseThrow();
      Runs.assertSound(result, -0.75, 1e-8);
      assertThat(result.bonds())
          .extracting(Result.BondEnergy::tensor)
          .containsExactlyElementsOf(g.equals("1") ? List.of("A", "C") : List.of("B", "D"));
    }
  }

  /** Classically the spiral of the J1-J3 model has cos πq = −1 / (4 J3). */
  @Test
  void meanFieldFindsTheSpiralOfAThirdNeighbourCoupling() {
    Result result =
        Runs.result(
            "model { type = heisenberg, J3 = 0.8 }, state.D = 1, lattice.spiral.q = auto, update.type = variational");
    assertThat(result.spiral().q())
        .allSatisfy(q -> assertThat(Math.cos(Math.PI * q)).isCloseTo(-1 / 3.2, within(1e-4)));
    assertThat(result.energyPerSite()).isCloseTo(-0.4 - 1 / 12.8, within(1e-8));
  }

  @Tag("slow")
  @Test
  void oneSymmetricTensorTakesAThirdNeighbourCoupling() {
    Result result =
        Runs.result(
            "model { type = heisenberg, J3 = 0.2 }, update.type = variational, evolution.steps = 12, environment { type = c4v, chi = 12 }, stages = [{}, { environment.type = ctm, evolution.steps = 0 }]");
    assertThat(result.energyPerSite())
        .isCloseTo(result.stages().get(0).energyPerSite(), within(1e-6))
        .isLessThan(
            Runs.result("model { type = heisenberg, J3 = 0.2 }, state.initial.type = product")
                    .energyPerSite()
                - 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      model { type = heisenberg, J3 = 1 }                                                   | update.type: this update fits up to three tensors
      model { type = heisenberg, J3 = "t" }, evolution { mode = real, steps = 9 }           | which do not hold the term on 'third-nearest'
      model { type = heisenberg, J3 = 1 }, update.type = simple, lattice.cell = "2x2"       | would meet one tensor twice. The cell [[A,B,C,D],[E,F,G,H],[C,D,A,B],[G,H,E,F]] would work
      model { type = ising, h = "x" }                                                       | model.h: an option may depend on t, but not on x or y
      model { type = ising, h = "sqrt(1 - t)" }, evolution { mode = real, steps = 200 }     | model.h: "sqrt(1 - t)" is NaN at t =
      model { type = heisenberg, spin = "1 + floor(t)" }, evolution { mode = real, steps = 200 } | a site's space cannot change
      model { type = ising, h = a, parameters { a = b, b = "2 * a" } }                      | depends on itself
      model { type = ising, parameters.t = 1 }                                              | model.parameters.t: a parameter's name
      TERM on = site, op = Sz, coefficient = "cos(x)"                                       | model.terms[0]: this coefficient does not repeat
      TERM on = site, op = Sz, coefficient = "1 / (x % 2)"                                  | the coefficient is Infinity at x = 0
      lattice.cell = "2x2", TERM on = site, op = Sz, coefficient = "x % 3"                  | has the period "3x1", which the cell "2x2" does not hold; "6x2" would work
      environment.type = c4v, evolution.steps = 0, TERM on = site, op = Sz, coefficient = "x % 3" | the kind of a site has the period "3x1"
      environment.type = c4v, evolution.steps = 0, TERM on = [[0,0],[2,0]], op = S.S        | the square's symmetry
      TERM on = [[0,0],[3,0]], op = S.S                                                     | span 4x1 tensors, and must lie within 3x3
      TERM on = [[0,0],[0,0]], op = S.S                                                     | a site is named twice
      TERM on = [[0,0],[0,0,1]], op = S.S                                                   | run from 0 to 0
      TERM on = [0,1], op = S.S                                                             | expected a list of offsets
      TERM on = plaquette, op = S.S                                                         | acts on four sites
      lattice.type = kagome, TERM on = plaquette, op = "S.S S.S"                            | Name the sites by offsets
      TERM on = [[0,0],[2,1]], op = "S+ S-"                                                 | lacks its conjugate
      model.type = ising, measure.operators.Z { on = site, op = X }                         | measure.operators.Z: this name is in use
      model.type = ising, measure.operators.Q { on = up, op = "X X" }                       | measure.operators.Q: this lattice has no bonds called 'up'
      model.type = ising, measure.operator.Q { on = site, op = X }                          | Did you mean 'operators'?
      model.type = ising, lattice { type = custom, sites = [[0,0],[1,0]] }                  | two sites lie at one position
      model.type = ising, lattice { type = custom, axes = [[1,0],[2,0]] }                   | span the plane
      model.type = ising, lattice { type = custom, bonds = [{ name = a, dx = 1 }, { name = b, dx = -1 }] } | lattice.bonds[1]: an earlier bond
      model.type = ising, lattice { type = custom, bonds = [{ name = a, to = 1 }] }         | run from 0 to 0
      """)
  void whatCannotBeIsRefusedWithItsReason(String config, String reason) {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.execute(
            "check",
            cli.write(
                "bad.conf",
                "state.D = 2\n"
                    + config.replaceFirst(
                        "TERM (.*)", "model { type = custom, terms = [{ $1 }] }")));
    assertThat(ended.err()).contains(reason);
    assertThat(ended.exit()).isEqualTo(2);
  }

  @Test
  void aMistakeInAFormulaHasItsFileLineAndPlace() {
    Cli.Ended ended =
        new Cli(folder)
            .run(
                """
        state.D = 2
        model { type = custom, terms = [
          { on = nearest, op = "S.S" }
          { on = site, op = Sz,
            coefficient = "1 + coss(t)" }] }
        """);
    assertThat(ended.err())
        .contains(
            "test.conf:5: model.terms[1].coefficient: at character 5", "1 + coss(t)\n        ^");
  }
}
