package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jpeps.api.Doubt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** States from peps-torch and Juraj Hasik's collection, in the folder that jpeps.states names. */
@EnabledIfSystemProperty(named = "jpeps.states", matches = ".+")
class PublishedStatesTest {
  private static Result measure(String file, int d, int chi, String more) {
    Path path = Path.of(System.getProperty("jpeps.states"), file + ".json");
    return new Jpeps()
        .run(
            "model.type = heisenberg, evolution.steps = 0, environment.chi = %d, state { D = %d, initial { type = file, path = %s } }, %s"
                .formatted(chi, d, ConfigUtil.quoteString(path.toString()), more))
        .result();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          heisenberg-D2        | 2 | 32 | 0    | rotate-sublattice = true | -0.66023109348 | 0.39112367946 | 1e-8
          j1j2-0.5-D3          | 3 | 54 | 0.5  | rotate-sublattice = true | -0.4910575     | 0.168265      | 1e-5
          j1j2-0.55-stripes-D2 | 2 | 32 | 0.55 | tiling = stripes         | -0.4434604     | 0.318490      | 1e-5
          """)
  void giveTheirEnergyAndOrder(
      String file,
      int d,
      int chi,
      double j2,
      String reading,
      double energy,
      double order,
      double tolerance) {
    Result result = measure(file, d, chi, "model.J2 = " + j2 + ", state.initial." + reading);
    assertThat(result.energyPerSite()).isCloseTo(energy, within(tolerance));
    assertThat(result.orderParameter()).isCloseTo(order, within(tolerance));
    assertThat(result.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "two-tensors-D2, 2, tiling = checkerboard, -0.33586",
    "two-tensors-D2, 2, tiling = auto, -0.27344",
    "a1-plus-ia2-D3, 3, rotate-sublattice = true, -0.28519"
  })
  void areReadAsTheyAreMeant(String file, int d, String reading, double energy) {
    assertThat(measure(file, d, 8, "state.initial." + reading).energyPerSite())
        .isCloseTo(energy, within(1e-5));
  }

  /**
   * peps-torch reads −0.66459795 from plaquettes, and −0.33229728 from each link, where its error
   * from χ is twice as large.
   */
  @ParameterizedTest
  @CsvSource({"[]", "[Sz]"})
  void aFileOfBlocksIsReadWithOrWithoutItsCharges(String symmetry) {
    assertThat(
            measure(
                    "heisenberg-D3-u1-blocks",
                    3,
                    32,
                    "state.initial.tiling = checkerboard, state.symmetry = " + symmetry)
                .energyPerSite())
        .isCloseTo(2 * -0.66459795 + 2 * 0.33229728, within(3e-7));
  }

  @Tag("slow")
  @Test
  void theChargesOfADenseFileAreFoundFromItsZeros() {
    assertThat(
            measure(
                    "heisenberg-D5-u1",
                    5,
                    100,
                    "state.initial.rotate-sublattice = true, state.symmetry = [Sz], environment.tolerance = 1e-7")
                .energyPerSite())
        .isCloseTo(-0.6693796, within(2e-6));
  }

  @Test
  void aGuessedTilingIsDoubted() {
    assertThat(Runs.kinds(measure("two-tensors-D2", 2, 8, "state.initial.tiling = auto")))
        .contains(Doubt.CELL);
  }

  @Tag("slow")
  @Test
  void soDoesTheOneAtBondDimensionFour() {
    giveTheirEnergyAndOrder(
        "heisenberg-D4", 4, 64, 0, "rotate-sublattice = true", -0.6689673, 0.335929, 1e-5);
  }

  @Tag("slow")
  @Test
  void theErrorFromChiIsThatOfThePublishedSeries() {
    Result result =
        measure(
            "j1j2-0.1-D4",
            4,
            32,
            "model.J2 = 0.1, state.initial.rotate-sublattice = true, environment.tolerance = 1e-6");
    assertThat(result.errors().chi())
        .isCloseTo(result.energyPerSite() + 0.6292821, withinPercentage(30));
    assertThat(Runs.kinds(result)).containsExactly(Doubt.CHI);
  }

  @ParameterizedTest
  @CsvSource({
    "heisenberg-D2, 2, 32, false, -0.66023109348, 1e-8",
    "heisenberg-D4, 4, 64, true, -0.6689673, 1e-6",
    "a1-plus-ia2-D3, 3, 8, false, -0.28519, 1e-4"
  })
  void theSymmetricSchemeMeasuresThemWithOrWithoutTheTurn(
      String file, int d, int chi, boolean turned, double energy, double tolerance) {
    assertThat(
            measure(
                    file,
                    d,
                    chi,
                    "environment.type = c4v, state.initial.rotate-sublattice = " + turned)
                .energyPerSite())
        .isCloseTo(energy, within(tolerance));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "rvb-D3, 3, 'state.initial.rotate-sublattice = true'",
    "aklt-spin2-2x2, 2, model.spin = 2"
  })
  void exactMultipletsInAFieldDescend(String file, int d, String reading) {
    String field = reading + ", model.hz = 0.3, environment.tolerance = 1e-6";
    assertThat(
            measure(file, d, 10, field + ", update.type = variational, evolution.steps = 3")
                .energyPerSite())
        .isLessThan(measure(file, d, 10, field).energyPerSite() - 1e-2);
  }

  @Test
  void theSmallestHasItsCorrelationLength() {
    assertThat(
            measure("heisenberg-D2", 2, 32, "state.initial.rotate-sublattice = true")
                .correlationLength())
        .isCloseTo(0.667, withinPercentage(2));
  }

  @Test
  void theComplexStripesHaveTheirBondEnergies() {
    Result result = measure("complex-stripes-D3", 3, 27, "state.initial.tiling = stripes");
    Map<String, Double> bonds =
        result.bonds().stream()
            .collect(
                Collectors.groupingBy(
                    Result.BondEnergy::name,
                    Collectors.averagingDouble(Result.BondEnergy::energy)));
    assertThat(bonds.get("x")).isCloseTo(-0.2989, within(5e-4));
    assertThat(bonds.get("y")).isCloseTo(0.0926, within(5e-4));
    assertThat(result.orderParameter()).isCloseTo(0.1968, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7, 10, 13, 16, 21, 27, 33, 40})
  void theAkltStateHasNoOrder(int chi) {
    Result result = measure("aklt-spin2-2x2", 2, chi, "model.spin = 2");
    assertThat(result.orderParameter()).isLessThan(1e-8);
    if (chi > 30) {
      assertThat(result.correlationLength()).isCloseTo(2, withinPercentage(10));
    }
  }
}
