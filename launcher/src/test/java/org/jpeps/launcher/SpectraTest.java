package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.jpeps.launcher.internal.folder.NotebookFile;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Structure factors and excitations, against exact values and against sums of other measurements.
 */
class SpectraTest {
  private static final String DIMERS =
      "model { type = custom, terms = [{ on = x, op = S.S, coefficient = \"(x + y) % 2 == 0\" }] }\n";

  @TempDir Path folder;

  private static JsonNode found(Result result, String key) {
    return new ObjectMapper().valueToTree(result.measurements().get(key));
  }

  private static double[] values(Result result, String name) {
    return found(result, "structureFactors")
        .valueStream()
        .mapToDouble(entry -> entry.get(name).asDouble())
        .toArray();
  }

  /** The level of an entry that an operator reaches best. */
  private static double strongest(JsonNode entry, String operator) {
    List<Double> weights =
        entry.at("/weights/" + operator).valueStream().map(JsonNode::asDouble).toList();
    return entry.get("energies").get(weights.indexOf(Collections.max(weights))).asDouble();
  }

  /** The references are from cylinders of width 12 and 16. */
  @Test
  void theClassicalIsingModelHasItsSusceptibilities() {
    Result result =
        Runs.result(
            "model.type = ising, evolution { mode = thermal, tau = 0.1, steps = 2 }, measure.structure-factor { op = [\"Z Z\"], q = [[0, 0], [1, 1]] }");

    assertThat(values(result, "value"))
        .containsExactly(new double[] {2.859373, 0.498855}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"[]", "[Sz]"})
  void dimersAreExactAlongThePath(String symmetry) {
    Result result =
        Runs.result(
            DIMERS
                + "state.symmetry = %s, measure.structure-factor { op = [\"Sz Sz\", \"Sx Sx\"], points = 7 }"
                    .formatted(symmetry));

    assertThat(found(result, "structureFactors"))
        .hasSize(14)
        .allSatisfy(
            entry ->
                assertThat(entry.get("value").asDouble())
                    .isCloseTo(
                        (1 - Math.cos(Math.PI * entry.at("/q/0").asDouble())) / 4, within(1e-9)));
  }

  /**
   * Each dimer lies within a tensor, so all of the pattern comes from the sites' true positions.
   */
  @Test
  void soAreThoseOfTheHoneycomb() {
    Result result =
        Runs.result(
            "model { type = custom, terms = [{ on = z, op = S.S }] }, lattice.type = honeycomb, measure.structure-factor { op = [\"Sz Sz\"], q = grid, points = 3 }");

    assertThat(found(result, "structureFactors"))
        .hasSize(9)
        .allSatisfy(
            entry ->
                assertThat(entry.get("value").asDouble())
                    .isCloseTo(
                        (1 - Math.cos(Math.PI * entry.at("/momentum/1").asDouble())) / 4,
                        within(1e-9)));
  }

  @Test
  void theZonesMeanIsTheSpinLessItsOrderWhichIsTheBraggPeak() {
    Result result =
        Runs.result(
            "model.type = heisenberg, environment.chi = 12, measure.structure-factor { q = grid, points = 8 }");
    double order = Math.pow(result.orderParameter(), 2);

    assertThat(Arrays.stream(values(result, "value")).sum() / 64)
        .isCloseTo(0.75 - order, within(1e-5));
    assertThat(Arrays.stream(values(result, "bragg")).sum()).isCloseTo(order, within(1e-7));
  }

  /** Only the fixed point of a whole sweep stands still, where a state has no symmetry. */
  @Test
  void itsErrorCoversALargerChiAndIsDoubtedOnlyWhenLarge() {
    String config =
        "model.type = heisenberg, state.D = 3, update.type = simple, evolution { tau = 0.1, steps = 30, order = 1 }, measure.structure-factor { op = [\"Sx Sx\"], q = [[1, 1]] }, environment.chi = ";
    List<Result> results = Stream.of(4, 14, 36).map(chi -> Runs.result(config + chi)).toList();
    double limit = values(results.get(2), "value")[0];

    for (Result result : results.subList(0, 2)) {
      assertThat(Math.abs(values(result, "value")[0] - limit))
          .isBetween(1e-6, values(result, "error")[0]);
    }
    assertThat(results.get(0).doubts())
        .anyMatch(
            doubt -> doubt.kind().equals("chi") && doubt.message().contains("structure factor"));
    assertThat(results.get(1).doubts()).isEmpty();
  }

  @Test
  void aSpiralHasThatOfTheCellThatHoldsIt() {
    String config =
        "model.type = heisenberg, evolution.steps = 0, environment.chi = 12, measure.structure-factor.q = [[1, 1], [0.3, 0.8]]\n";
    Result turning =
        Runs.result(
            config + "lattice.spiral { q = [1, 1], axis = y }, state.initial.order = uniform");
    Result still = Runs.result(config);

    assertThat(values(turning, "value")).containsExactly(values(still, "value"), within(1e-5));
    assertThat(values(turning, "bragg")).containsExactly(values(still, "bragg"), within(1e-5));
  }

  /** The corners of a shallow circuit lose rank. Its correlations end within five sites. */
  @Tag("slow")
  @Test
  void aShallowCircuitOfFermionsHasItsExactMomentumDistribution() {
    Result result =
        Runs.result(
            """
        model.type = spinless-fermions, state { D = 4, initial { type = product, occupations = [[1, 0], [0, 1]] } }, environment.chi = 64
        evolution { mode = real, tau = 0.5, steps = 1, order = 1 }, measure.structure-factor { op = ["cdag c"], q = [[0.3, 0.6]] }
        measure { correlators = ["cdag c"], distance = 3 }
        """);
    Complex exact = Complex.of(0);
    double[] alongX = new double[3];
    for (int origin = 0; origin < 2; origin++) {
      int own = origin;
      FreeFermions free = new FreeFermions(1, (x, y) -> (x + y) % 2 == own);
      for (Offset step : List.of(new Offset(1, 0), new Offset(0, 1))) {
        free.hop(own, 0, step, 0.5);
        free.hop(1 - own, 0, step, 0.5);
      }
      for (int x = 0; x < 3; x++) {
        alongX[x] += free.green(0, new Offset(x + 1, 0)).re() / 2;
      }
      for (int at = 0; at < 121; at++) {
        Offset to = new Offset(at % 11 - 5, at / 11 - 5);
        exact =
            exact.plus(
                free.green(0, to)
                    .times(new Complex(0, Math.PI * (0.3 * to.dx() + 0.6 * to.dy())).exp())
                    .times(0.5));
      }
    }

    assertThat(values(result, "value")[0]).isCloseTo(exact.re(), within(1e-5));
    assertThat(Doubles.toArray(result.correlators().get(0).values()))
        .containsExactly(alongX, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.3})
  void theFerromagnetsMagnonIsExact(double second) {
    Result result =
        Runs.result(
            "model { type = heisenberg, J = -1, hz = 0.5, J2 = %s }, state.D = 1, measure.excitations.points = 7"
                .formatted(second));

    assertThat(result.doubts()).isEmpty();
    assertThat(found(result, "excitations"))
        .hasSize(7)
        .allSatisfy(
            entry -> {
              double x = Math.cos(Math.PI * entry.at("/q/0").asDouble());
              double y = Math.cos(Math.PI * entry.at("/q/1").asDouble());
              assertThat(strongest(entry, "Sx"))
                  .isCloseTo(2.5 - x - y - 2 * second * (1 - x * y), within(1e-8));
              assertThat(
                      entry.at("/weights/Sx").valueStream().mapToDouble(JsonNode::asDouble).sum())
                  .isCloseTo(0.25, within(1e-8));
            });
  }

  @Test
  void theIsingGapIsThatOfTheSeriesAndHoldsNearlyAllOfTheStructureFactor() {
    Result result =
        Runs.result(
            """
        model { type = ising, h = 6 }, update.type = variational, lattice.cell = 1x1
        measure { excitations { op = [Z], q = [[0, 0]] }, structure-factor { op = ["Z Z"], q = [[0, 0]] } }
        """);
    JsonNode entry = found(result, "excitations").get(0);

    assertThat(result.doubts()).isEmpty();
    assertThat(entry.at("/energies/0").asDouble()).isCloseTo(7.550, within(0.01));
    assertThat(entry.at("/weights/Z/0").asDouble())
        .isCloseTo(values(result, "value")[0], within(1e-3));
  }

  /** The references are from the matrices that are stored with Ponsioen's ad-peps. */
  @Tag("slow")
  @Test
  void theHeisenbergMagnonsArePonsioens() {
    Result result =
        Runs.result(
            "model.type = heisenberg, update.type = variational, measure.excitations.q = [[1, 0], [1/2, 1/2], [1/4, 1/4]]");

    assertThat(result.doubts()).isEmpty();
    assertThat(found(result, "excitations"))
        .zipSatisfy(
            List.of(2.2995, 2.3814, 1.7013),
            (entry, energy) ->
                assertThat(entry.at("/energies/0").asDouble())
                    .isCloseTo(energy, withinPercentage(2)));
  }

  @Test
  void aStateThatIsNotStationaryOrNotTheLowestIsDoubted() {
    String waves =
        "model.type = heisenberg, environment.chi = 8, measure.excitations.q = [[1, 1]]\n";

    assertThat(Runs.doubt(Runs.result(waves), Doubt.STATIONARITY))
        .contains("update.type = variational");
    assertThat(
            Runs.doubt(
                Runs.result(
                    waves
                        + "state { D = 1, initial { type = product, direction = z } }, evolution.steps = 0"),
                Doubt.METASTABLE))
        .contains("lowers the energy by 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      excitations.q = grid                               |                                         | expected path
      structure-factor.q = [[1, 0, 0]]                   |                                         | wave vectors in units of π
      structure-factor.op = [Sz]                         |                                         | two operators
      structure-factor = true                            | environment.type = boundary-itebd       | Take environment.type = ctm
      excitations.op = [S.S]                             |                                         | no operator on one site
      excitations = true                                 | state.symmetry = [Sz]                   | state.symmetry
      excitations = true                                 | model.type = hubbard                    | fermions
      excitations = true                                 | model.J3 = 1                            | beyond a plaquette
      excitations = true                                 | evolution { mode = thermal, steps = 1 } | thermal
      excitations = true                                 | lattice.spiral.q = [1, 1]               | lattice.spiral
      """)
  void whatIsNotSupportedIsRefusedByName(String measure, String more, String reason) {
    assertThatThrownBy(
            () ->
                Runs.result(
                    "model.type = heisenberg, measure."
                        + measure
                        + "\n"
                        + Strings.nullToEmpty(more)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aRunGoesOnWithTheWaveVectorsThatItLacksAndDrawsThem() {
    Cli cli = new Cli(folder);
    String config =
        "model { type = heisenberg, J = -1 }, state.D = 1, update.type = simple, measure { excitations.points = 4, structure-factor { q = grid, points = 4 } }";
    cli.run(config);
    Path notes = cli.out().resolve(NotebookFile.NAME);
    assertThat(notes).doesNotExist();
    assertThat(cli.read("report.html"))
        .contains("S(q, ω) of Sx, Sy, Sz", "Connected S(q) of Sx Sx", "<polygon");

    // As a killed run leaves its folder, with a value that no work would give.
    new NotebookFile(notes, StateFile.read(cli.out().resolve("state.h5")), () -> {})
        .kept("S(q) of Sx Sx at [0.0, 0.0]", () -> List.of(7.0, 0.0, 0.0, 1.0, 0.0));
    AtomicFiles.delete(cli.out().resolve("result.json"));
    cli.run(config);

    assertThat(cli.result().at("/structureFactors/0/value").asDouble()).isEqualTo(7);
    assertThat(cli.result().at("/structureFactors/1/value").asDouble())
        .isCloseTo(0.25, within(1e-9));
  }
}
