package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import org.jpeps.api.Doubt;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Partition functions, against the exact solutions of Onsager, Baxter and Lieb. */
class ClassicalTest {
  private static final String ISING = "model { type = classical-ising, beta = %s }\n";

  @TempDir Path folder;

  private static Result run(String config) {
    return new Jpeps().run(config).result();
  }

  private static double logZ(String config) {
    return Runs.measured(run(config), "logPartitionFunction");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "environment.type = ctm",
        "environment.type = c4v",
        "environment.type = vumps",
        "environment.type = boundary-itebd",
        "lattice.cell = 3x2",
        "lattice.cell = checkerboard, environment.type = vumps",
        "lattice.cell = [[A, B, C], [B, C, A], [C, A, B]], environment.type = boundary-itebd",
        "projector.type = halves",
        "projector.type = fishman",
        "projector.type = qr",
        "projector.type = qr, environment.type = c4v"
      })
  void everySchemeAndProjectorGivesOnsagersValues(String method) {
    for (double beta : new double[] {0.3, 0.5}) {
      Result result = run(ISING.formatted(beta) + method);
      assertThat(Runs.measured(result, "logPartitionFunction"))
          .isCloseTo(KnownCases.onsagerLogPartitionFunction(beta), within(1e-10));
      assertThat(result.orderParameter())
          .isCloseTo(KnownCases.onsagerMagnetisation(beta), within(1e-8));
      Runs.assertSound(result, -2 * KnownCases.onsagerCorrelation(beta), 1e-8);
    }
  }

  /** On any cell it is good to about its discarded weight. */
  @ParameterizedTest
  @ValueSource(strings = {"1x1", "checkerboard"})
  void hotrgComesClose(String cell) {
    assertThat(logZ(ISING.formatted(0.3) + "environment.type = hotrg, lattice.cell = " + cell))
        .isCloseTo(KnownCases.onsagerLogPartitionFunction(0.3), within(1e-7));
  }

  @Test
  void beliefPropagationGivesBethesValue() {
    Result result = run(ISING.formatted(0.3) + "environment.type = belief-propagation");
    assertThat(Runs.measured(result, "logPartitionFunction"))
        .isCloseTo(Math.log(2 * Math.pow(Math.cosh(0.3), 2)), within(1e-10));
    assertThat(Runs.doubt(result, Doubt.CHI)).contains("loops");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctm", "hotrg"})
  void aWeakFieldChoosesThePhase(String scheme) {
    assertThat(
            run("model { type = classical, weights = [[3, 1], [1, 3]], site-weights = [1, 1.001] }, environment { chi = 8, type = %s }"
                    .formatted(scheme))
                .observables()
                .get("p1"))
        .isGreaterThan(0.97);
  }

  @Test
  void anAntiferromagnetOrdersOnTwoSublattices() {
    Result result = run(ISING.formatted(0.6) + "model.J = -1");
    assertThat(result.orderParameter())
        .isCloseTo(KnownCases.onsagerMagnetisation(0.6), within(1e-8));
    assertThat(result.observables().get("s")).isCloseTo(0, within(1e-9));
  }

  @Test
  void theFaintestFieldChoosesTheOrder() {
    assertThat(run(ISING.formatted(0.6) + "model.h = -1e-9").observables().get("s"))
        .isCloseTo(-KnownCases.onsagerMagnetisation(0.6), within(1e-7));
  }

  @Test
  void theEndsOfTheTemperatureScaleAreExact() {
    assertThat(logZ(ISING.formatted(0))).isCloseTo(Math.log(2), within(1e-12));
    assertThat(logZ(ISING.formatted(1000))).isCloseTo(2000, within(1e-9));
  }

  /** With v = exp(β) − 1 and v v′ = q, ln Z(v) = ln Z(v′) + ln(v² / q). */
  @ParameterizedTest
  @CsvSource({"3, 2.5, 16, 1e-9", "8, 2.9, 18, 1e-4"})
  void thePottsModelIsSelfDualAndFindsEachPhase(int q, double v, int chi, double tolerance) {
    String potts =
        "model { type = potts, q = %d, beta = %s }, environment { type = c4v, chi = %d }";
    Result ordered = run(potts.formatted(q, Math.log1p(v), chi));
    Result disordered = run(potts.formatted(q, Math.log1p(q / v), chi));
    assertThat(
            Runs.measured(ordered, "logPartitionFunction")
                - Runs.measured(disordered, "logPartitionFunction"))
        .isCloseTo(Math.log(v * v / q), within(tolerance));
    assertThat(ordered.orderParameter()).isGreaterThan(0.8);
    assertThat(disordered.orderParameter()).isLessThan(1e-2);
  }

  /** Baxter, Ann. Comb. 3, 191 (1999). */
  @Test
  void hardSquaresHaveTheirEntropyAndDensity() {
    Cli cli = new Cli(folder);
    assertThat(cli.run("model { type = classical, weights = [[1, 1], [1, 0]] }").out())
        .contains("logPartitionFunction")
        .doesNotContain("energy");
    assertThat(cli.result().get("logPartitionFunction").asDouble())
        .isCloseTo(0.40749510126, within(1e-10));
    assertThat(cli.result().at("/observables/p1").asDouble())
        .isCloseTo(0.22657081546, within(1e-9));
    assertThat(cli.result().get("energyPerSite").isNull()).isTrue();
    assertThat(cli.read("report.html")).contains("logPartitionFunction").doesNotContain("NaN");
  }

  /** Each square's two neighbours on the other sublattice are then nearly always empty. */
  @Test
  void denseHardSquaresCrystallise() {
    Result result =
        run(
            "model { type = classical, weights = [[1, 1], [1, 0]], site-weights = [1, 100] }, lattice.cell = checkerboard");
    assertThat(Runs.measured(result, "logPartitionFunction"))
        .isCloseTo(Math.log(101) / 2, within(1e-5));
    assertThat(result.sites())
        .extracting(site -> Math.round(site.observables().get("p1")))
        .containsExactlyInAnyOrder(0L, 1L);
  }

  @Test
  void squareIceHasLiebsEntropy() {
    assertThat(
            logZ(
                "model { type = classical, tensor = [[[[1, 0], [0, 0]], [[0, 1], [1, 0]]], [[[0, 1], [1, 0]], [[0, 0], [0, 1]]]] }"))
        .isCloseTo(1.5 * Math.log(4.0 / 3), within(1e-5));
  }

  /** Chains along x, whose bonds alternate between a + 1 = 3 and 4 for their larger eigenvalue. */
  @ParameterizedTest
  @ValueSource(strings = {"ctm", "vumps"})
  void weightsMayVaryAndBeComplex(String scheme) {
    assertThat(
            logZ(
                """
            model { type = classical, parameters.a = "2 + x % 2"
                    weights { x = [[a, i], ["-i", a]], y = [[1, 1], [1, 1]] } }
            environment.type =\s"""
                    + scheme))
        .isCloseTo(Math.log(3 * 4) / 2, within(1e-10));
  }

  /** A's east leg meets B's west leg, and all other legs have one value. */
  @Test
  void tensorsMayDifferWithinTheCell() {
    assertThat(
            logZ("model { type = classical, tensor { A = [[[[1, 2]]]], B = [[[[3]], [[4]]]] } }"))
        .isCloseTo(Math.log(1 * 3 + 2 * 4) / 2, within(1e-12));
  }

  @Test
  void theExampleFindsTheCentralCharge() {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.execute(
            "run",
            "../examples/central-charge.conf",
            "sweep.environment.chi=[4,6,8,12]",
            "--out",
            cli.out());
    assertThat(ended.out()).contains("central charge: c = 0.4");
    assertThat(
            Double.parseDouble(
                Splitter.on(',')
                    .splitToList(cli.read("central-charge.csv").lines().toList().get(1))
                    .get(1)))
        .isCloseTo(0.5, within(0.03));
    assertThat(cli.read("summary.csv")).contains("logPartitionFunction");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          model { type = classical, weights = [[1, "1/0"], [1, 0]] } | model.weights[0][1]: expected a number
          model { type = classical, weights = [[1, NaN], [1, 0]] } | model.weights[0][1]
          model { type = classical, weights = [[1, "1/(x % 2)"], [1, 0]] } | a weight is not finite
          model { type = classical, weights = [[0, 0], [0, 0]] } | all weights are 0
          model { type = classical, weights = [[1, 1], [1]] } | one length at each depth
          model { type = classical, weights = [[1, 1]] } | must be square
          model { type = classical, weights = [[1]], site-weights = [1, 2] } | a number for each of the 1 states
          model { type = classical, tensor = [[[[1, 2]]]] } | does not fit its neighbour
          model { type = classical, tensor { P = [[[[1]]]] } } | names the tensors [P]
          model.type = classical | give either weights
          model { type = classical, weights = [[1, 1], [1, 0]] }, environment.type = c4v | the square's symmetry
          model { type = potts, q = 1, beta = 1 } | at least 2
          model { type = classical-ising, beta = 1 }, lattice.type = kagome | plain square lattice
          model { type = classical-ising, beta = 1 }, measure.excitations = true | needs a quantum state
          state.D = 2, stages = [{ model.type = ising }, { model { type = classical-ising, beta = 1 } }] | cannot follow each other
          """)
  void badInputIsRefused(String config, String words) {
    Runs.assertRefused(config, words);
  }
}
