package org.jpeps.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States of other programs on lattices that have several sites in a tensor. */
class MappingTest {
  private static final String TRIANGLE = "lattice { type = kagome, mapping = triangle }\n";

  @TempDir Path folder;

  /** Each entry is the indices (physical, up, left, down, right) and a value. */
  private Path pepsTorch(List<Integer> dims, List<String> entries) {
    return new Cli(folder)
        .write(
            "state.json",
            "{\"sites\": [{\"siteId\": \"A\", \"dims\": %s, \"entries\": [%s]}]}"
                .formatted(
                    dims, entries.stream().collect(Collectors.joining("\", \"", "\"", "\""))));
  }

  private static Outcome measured(Path file, String more) {
    return Runs.outcome(
        "model.type = heisenberg, evolution.steps = 0, environment.chi = 8\n"
            + "state.initial { type = file, path = %s }\n"
                .formatted(ConfigUtil.quoteString(file.toString()))
            + more);
  }

  /**
   * In published states the spin 0 has the links up and left, 1 that down, and 2 that to the right.
   * Here a singlet crosses a link from the spin {@code from} to the next tensor's spin 0, and the
   * third spin is up. Only that bond has an energy, and only if the lattice has it there.
   */
  @ParameterizedTest
  @CsvSource({"2, 1, 0", "1, 0, 1"})
  void aSingletOnALinkIsOneOfADownTriangle(int from, int dx, int dy) {
    List<String> entries = new ArrayList<>();
    for (int own = 0; own < 2; own++) {
      for (int partner = 0; partner < 2; partner++) {
        entries.add(
            "%d %d %d %d %d %d"
                .formatted(
                    4 * (1 - partner) + (own << (2 - from)),
                    dy * partner,
                    dx * partner,
                    dy * own,
                    dx * own,
                    1 - 2 * own));
      }
    }
    Path file = pepsTorch(List.of(8, 1 + dy, 1 + dx, 1 + dy, 1 + dx), entries);
    Result result = measured(file, TRIANGLE).result();

    assertThat(result.energyPerSite()).isCloseTo(-0.75 / 3, within(1e-12));
    assertThat(result.bonds())
        .filteredOn(bond -> bond.energy() < -0.7)
        .singleElement()
        .satisfies(bond -> assertThat(bond.name()).isEqualTo("down"));
    assertThat(Runs.kinds(result)).doesNotContain("cell");
  }

  @Test
  void theThirdBondOfADownTriangleRunsToTheSouthWest() {
    String product = "model.type = heisenberg, evolution.steps = 0, state.D = 1\n";
    // Each tensor has its three spins up or down, and equals its neighbour to the south-west.
    Result result =
        Runs.result(
            product
                + TRIANGLE
                + "state.initial { type = product, occupations = [[0, 7, 7], [7, 7, 0], [7, 0, 7]] }");

    // The up triangle and the diagonal give 4 × 1/4, and each link (1 − 2)/3 × 1/4.
    assertThat(result.energyPerSite()).isCloseTo((1 - 2.0 / 12) / 3, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"kagome, 8, bow-tie", "honeycomb, 4, z-bond", "shastry-sutherland, 4, dimer"})
  void aForeignFileIsDoubtedUntilItsMappingIsStated(String lattice, int states, String mapping) {
    Path file = pepsTorch(List.of(states, 1, 1, 1, 1), List.of("0 0 0 0 0 1"));
    String on = "lattice.type = " + lattice + "\n";
    Outcome unstated = measured(file, on);
    Path own = folder.resolve("own.h5");
    StateFile.write(own, unstated.state());

    assertThat(Runs.doubt(unstated.result(), "cell")).contains("lattice.mapping", mapping);
    assertThat(Runs.kinds(measured(file, on + "lattice.mapping = " + mapping).result()))
        .doesNotContain("cell");
    assertThat(Runs.kinds(measured(own, on).result())).doesNotContain("cell");
  }

  @Test
  void aRotatedSublatticeTurnsEverySiteOfItsTensors() {
    Path alongX =
        pepsTorch(
            List.of(4, 1, 1, 1, 1),
            List.of("0 0 0 0 0 1", "1 0 0 0 0 1", "2 0 0 0 0 1", "3 0 0 0 0 1"));

    // The bond within a tensor has +1/4, and the two that leave it −1/4.
    assertThat(
            measured(alongX, "lattice.type = honeycomb, state.initial.rotate-sublattice = true")
                .result()
                .energyPerSite())
        .isCloseTo(-0.25 / 2, within(1e-12));
  }
}
