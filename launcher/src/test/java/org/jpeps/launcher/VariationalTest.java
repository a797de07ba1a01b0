package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.UnitCell;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The variational update, against the best states known and exact results. */
class VariationalTest {
  private static final String HEISENBERG = "model.type = heisenberg, update.type = variational\n";
  private static final String C4V = HEISENBERG + "environment.type = c4v\n";

  /** Monte Carlo. */
  private static final double EXACT = -0.669443;

  @TempDir Path folder;

  /** The energy of the optimised state at three times the default χ. */
  private static double remeasured(String config, int d) {
    return Runs.result(
            config
                + "state.D = %d, stages = [{}, { evolution.steps = 0, environment { chi = %d, tolerance = 1e-8 } }]"
                    .formatted(d, 30 * d))
        .energyPerSite();
  }

  private static double optimised(String scheme, double j2, int d) {
    return remeasured(
        HEISENBERG + "environment.type = %s, model.J2 = %s\n".formatted(scheme, j2), d);
  }

  @ParameterizedTest
  @CsvSource({"lbfgs, 0, -0.6602311", "lbfgs, 0.5, -0.4703924", "cg, 0, -0.6602311"})
  void reachesTheBestKnownEnergy(String optimiser, double j2, double best) {
    assertThat(optimised("c4v, optimiser.type = " + optimiser, j2, 2))
        .isCloseTo(best, within(2e-7));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "ctm, 0, 2, -0.662514, 2e-6",
    "c4v, 0, 4, -0.6689673, 2e-6",
    "c4v, 0.5, 3, -0.4910578, 2e-6",
    "ctm, 0, 3, -0.6681274, 1.5e-4",
    "c4v, 0.5, 4, -0.4948685, 5e-5"
  })
  void comesNearTheBestKnownEnergyWhereThatTakesLong(
      String scheme, double j2, int d, double best, double tolerance) {
    assertThat(optimised(scheme, j2, d)).isCloseTo(best, within(tolerance));
  }

  /** Plain noise leads 5e-5 higher and to ξ = 12 at J2 = 0, and 2e-3 higher at J2 = 0.1. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"0, -0.6681274", "0.1, -0.6279153"})
  void aStartWithACyclicSymmetryReachesTheBestKnownStateOfBondDimensionThree(
      double j2, double best) {
    Result result =
        Runs.result(
            C4V
                + "model.J2 = %s, state.D = 3, stages = [{}, { evolution.steps = 0, environment.chi = 90 }]"
                    .formatted(j2));
    assertThat(result.energyPerSite()).isCloseTo(best, within(1e-5));
    assertThat(result.correlationLength()).isLessThan(2.5);
    assertThat(result.converged()).isTrue();
  }

  @Test
  void liesBelowTheFastFullUpdateAtTheIsingTransition() {
    Result result =
        Runs.result(
            "model { type = ising, h = 3.044 }, update.type = variational, environment.type = c4v");
    // The fast full update's reference value, less its tolerance.
    assertThat(result.energyPerSite()).isLessThan(-3.23300 - 1e-4);
    assertThat(result.doubts()).isEmpty();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "model { type = ising, h = 3.044 }",
        "model.type = heisenberg, lattice.type = triangular"
      })
  void liesBelowTheFastFullUpdate(String model) {
    assertThat(Runs.result(model + ", update.type = variational").energyPerSite())
        .isLessThan(Runs.result(model + ", update.type = fast-full").energyPerSite());
  }

  @Test
  void reportsItsSearchInEveryOutput() {
    Cli cli = new Cli(folder);
    Cli.Ended ended = cli.run(C4V + "state.D = 2");
    assertThat(ended.out())
        .contains("gradient", "q = [1.000000, 1.000000] about y")
        .doesNotContain("doubt");
    assertThat(cli.result().get("sites")).hasSize(1);
    assertThat(cli.result().at("/optimisation/gradientNorm").asDouble()).isBetween(0.0, 2e-5);
    assertThat(cli.result().at("/optimisation/gradients").asInt())
        .isGreaterThan(cli.result().at("/evolution/steps").asInt());
    assertThat(cli.result().at("/timing/secondsPerGradient").asDouble()).isPositive();
    assertThat(cli.result().at("/evolution/converged").asBoolean()).isTrue();
    assertThat(cli.read("history.csv")).contains(",gradientNorm");
    assertThat(cli.read("report.html")).contains("gradientNorm");
  }

  @Test
  void aSymmetricStateIsTheSameOnTheCheckerboardAndFromItsFile() {
    Cli cli = new Cli(folder);
    cli.run(C4V + "state.D = 2");
    double energy = cli.result().get("energyPerSite").asDouble();
    String stored =
        "model.type = heisenberg, evolution.steps = 0, state.initial { type = file, path = \"%s\" }"
            .formatted(cli.out());
    Outcome unturned = Runs.outcome(stored);
    Runs.assertSound(unturned.result(), energy, 1e-9);
    assertThat(unturned.state().cell()).isEqualTo(UnitCell.checkerboard());
    assertThat(unturned.state().isComplex()).isFalse();
    Runs.assertSound(Runs.result(stored + ", environment.type = c4v"), energy, 1e-9);
  }

  @Test
  void stagesGrowTheStateAndAnyUnitGivesTheSame() {
    String config =
        C4V
            + "environment.chi = 12, evolution.steps = 12, stages = [{ state.D = 1 }, {}, { state.D = 3 }], model.J = ";
    List<Result.StageEnd> ends = Runs.result(config + 1).stages();
    assertThat(ends.get(0).energyPerSite()).isCloseTo(-0.5, within(1e-9));
    assertThat(ends.get(1).energyPerSite()).isCloseTo(-0.66023, within(1e-5));
    assertThat(ends.get(2).energyPerSite()).isBetween(EXACT, -0.662);
    assertThat(Runs.result(config + "1e-5").stages().get(1).energyPerSite())
        .isCloseTo(1e-5 * ends.get(1).energyPerSite(), within(1e-12));
  }

  @Test
  void aRealModelStaysRealOnALargerCellWithDiagonals() {
    Outcome outcome =
        Runs.outcome(HEISENBERG + "model.J2 = 0.2, environment.chi = 8, evolution.steps = 5");
    assertThat(outcome.state().cell().size()).isEqualTo(4);
    assertThat(outcome.state().isComplex()).isFalse();
    assertThat(outcome.result().energyPerSite())
        .isLessThan(outcome.history().get(0).energyPerSite() - 1e-4);
  }

  @Test
  void severalSitesInATensorAndAComplexHamiltonianDescendToo() {
    Result result =
        Runs.result(
            "model { type = kitaev, Kx = 0.3, Ky = 0.3, Kz = 2.4 }, update.type = variational, lattice.cell = 1x1, environment.chi = 8");
    assertThat(result.energyPerSite()).isBetween(-0.30235071, -0.30234);
  }

  @Test
  void anExactProductStateIsLeftAsItIs() {
    Result result = Runs.result(C4V + "model.J = -1");
    Runs.assertSound(result, -0.5, 1e-12);
    assertThat(result.correlationLength()).isZero();
    assertThat(result.spiral()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"state.D = 3, environment { type = c4v, chi = 3 }", "environment.chi = 2"})
  void tooSmallAChiNeverGivesAnEnergyThatALargerTakesBack(String small) {
    List<Result.StageEnd> ends =
        Runs.result(
                HEISENBERG
                    + small
                    + ", stages = [{ evolution.steps = 80 }, { evolution.steps = 0, environment.chi = 20 }]")
            .stages();
    assertThat(ends.get(0).energyPerSite()).isGreaterThan(ends.get(1).energyPerSite() - 2e-4);
    assertThat(ends.get(0).doubts()).extracting(Doubt::kind).contains(Doubt.CHI);
  }

  /**
   * Stripes lack the square's symmetry, and a field asks for a sign on the links that it forbids.
   */
  @ParameterizedTest
  @ValueSource(strings = {"model.J2 = 0.7", "model.hz = 2"})
  void aStateThatOneSymmetricTensorCannotHoldIsPointedOut(String model) {
    assertThat(Runs.doubt(Runs.result(C4V + model), Doubt.CELL))
        .contains("Try ctm with lattice.cell");
  }

  @Test
  void theOptimiserIsSwappedByOneLine() {
    String config = C4V + "evolution.steps = 6, optimiser.type = ";
    assertThat(Runs.result(config + "steepest").energyPerSite())
        .isBetween(Runs.result(config + "lbfgs").energyPerSite() + 1e-5, -0.55);
  }

  /** The search is stopped within its first descent, and again after it has been shaken. */
  @ParameterizedTest
  @ValueSource(ints = {4, 13})
  void aCheckpointResumesToTheSameDigits(int stop) {
    Runs.assertResumes(
        HEISENBERG
            + "state.D = 2, environment.chi = 6, lattice.spiral.q = auto, evolution.steps = 18, update.tolerance = 1e-3",
        stop,
        folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          environment.type = boundary-itebd                        | has no derivative
          evolution { mode = real, steps = 1 }                     | only finds ground states
          environment.type = c4v, update.type = fast-full          | which gates break
          environment.type = c4v, lattice.cell = 2x2               | works on a single tensor
          environment.type = c4v, lattice.type = triangular        | the square's symmetry
          stages = [{}, { environment.type = c4v }]                | cannot hold the state of the stage before
          stages = [{ state.D = 3 }, {}]                           | cannot lower D
          """)
  void whatCannotBeDoneIsRefusedBeforeAnyWork(String config, String reason) {
    Cli cli = new Cli(folder);
    Cli.Ended ended =
        cli.execute("check", cli.write("bad.conf", HEISENBERG + "state.D = 2\n" + config));
    assertThat(ended.exit()).isEqualTo(2);
    assertThat(ended.err()).contains(reason);
  }
}
