package org.jpeps.runtime.internal.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.testkit.Components;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tensor number n holds the value n + 1, so that the plane can be read back as digits. */
class TilingsTest {
  @TempDir Path folder;

  private Path file(String layout, String idFormat) throws IOException {
    String sites =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    "{'siteId': %s, 'physDim': 1, 'auxDim': 1, 'entries': ['0 0 0 0 0 %d']}"
                        .formatted(idFormat.formatted(n), n + 1))
            .collect(Collectors.joining(", "));
    return Files.writeString(
        folder.resolve("state.json"),
        "{%s, 'sites': [%s]}".formatted(layout, sites).replace('\'', '"'));
  }

  private static InitialState start(Path file, @Nullable String tiling) {
    Components components = Components.of("");
    return new FileStart(
        new FileStart.Settings(file, Optional.ofNullable(tiling), false, false),
        new BondDimension(1),
        components.algebra(),
        components.get(Beliefs.class),
        components.get(Lattice.class));
  }

  /** Four rows of four. */
  private static String plane(Path file, @Nullable String tiling) {
    Ipeps state =
        StoredStates.reading(file, Optional.ofNullable(tiling).map(Tilings::named)).state();
    StringBuilder digits = new StringBuilder();
    for (int at = 0; at < 16; at++) {
      Tensor tensor = state.tensor(state.cell().siteAt(at % 4, at / 4));
      digits.append(Math.round(tensor.norm()) - 1).append(at % 4 == 3 ? " " : "");
    }
    return digits.toString().strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0,1]]               |              | 0101 0101 0101 0101 | checkerboard
          [[0,1]]               | stripes      | 0101 0101 0101 0101 |
          [[0,1]]               | checkerboard | 0101 1010 0101 1010 |
          [[0],[1]]             |              | 0000 1111 0000 1111 | checkerboard
          [[0],[1]]             | Checkerboard | 0101 1010 0101 1010 |
          [[0,1,0,1]]           | checkerboard | 0101 1010 0101 1010 |
          [[0,1,2]]             |              | 0120 0120 0120 0120 | diagonal, antidiagonal
          [[0,1,2]]             | diagonal     | 0120 2012 1201 0120 |
          [[0,1,2]]             | antidiagonal | 0120 1201 2012 0120 |
          [[0],[1],[2]]         | diagonal     | 0210 1021 2102 0210 |
          [[0,1,2,3],[4,5,6,7]] |              | 0123 4567 0123 4567 | 8site
          [[0,1,2,3],[4,5,6,7]] | rectangle    | 0123 4567 0123 4567 |
          [[0,1,2,3],[4,5,6,7]] | 8SITE        | 0123 4567 2301 6745 |
          [[3]]                 |              | 3333 3333 3333 3333 |
          [[0,1.0],[1,0.0]]     |              | 0101 1010 0101 1010 |
          [[0,1],[1,0]]         | checkerboard | 0101 1010 0101 1010 |
          [[0,1],[0,1]]         | stripes      | 0101 0101 0101 0101 |
          """)
  void aPatternIsTiledAsSaidOrElseRepeatedAndDoubted(
      String pattern, @Nullable String tiling, String plane, @Nullable String doubted)
      throws IOException {
    for (String id : List.of("%d", "'%d'", "'A%d'")) {
      Path file = file("'pattern': " + pattern, id);
      assertThat(plane(file, tiling)).isEqualTo(plane);
      List<Doubt> doubts = start(file, tiling).doubts();
      assertThat(doubts).hasSize(doubted == null ? 0 : 1);
      for (Doubt doubt : doubts) {
        assertThat(doubt.kind()).isEqualTo(Doubt.CELL);
        assertThat(doubt.message())
            .contains("state.json", "for " + doubted, "state.initial.tiling");
      }
    }
  }

  @Test
  void theMapTiesLabelsToTensors() throws IOException {
    String map = "'map': [{'x': 0, 'y': 0, 'siteId': 'A5'}, {'x': 1, 'y': 0, 'siteId': 'A2'}]";
    assertThat(plane(file(map + ", 'pattern': [[1,0],[0,1]]", "'A%d'"), null))
        .isEqualTo("5252 2525 5252 2525");
    Path unplaced = file(map + ", 'pattern': [[0,1],[2,3]]", "'A%d'");
    assertThatThrownBy(() -> plane(unplaced, null)).hasMessageContaining("siteId '2'");
  }

  @Test
  void aMapOfEightIsAsUncertainAsItsPattern() throws IOException {
    Path file =
        file(
            IntStream.range(0, 8)
                .mapToObj(n -> "{'x': %d, 'y': %d, 'siteId': %d}".formatted(n % 4, n / 4, n))
                .collect(Collectors.joining(", ", "'map': [", "]")),
            "%d");
    assertThat(start(file, null).doubts()).hasSize(1);
    assertThat(plane(file, "8site")).isEqualTo("0123 4567 2301 6745");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0,1,2]]     | checkerboard | does not fit the 3x1 tensors
          [[0,1]]       | 8site        | These do: stripes, checkerboard
          [[0,1],[0,1]] | checkerboard | says where its tensors sit
          [[0,1]]       | checkerbord  | Did you mean 'checkerboard'?
          [0,1]         | stripes      | a list of rows
          """)
  void aTilingThatDoesNotFitIsRefused(String pattern, String tiling, String cause)
      throws IOException {
    Path file = file("'pattern': " + pattern, "%d");
    assertThatThrownBy(() -> start(file, tiling).cell())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1, 0101 0101 0101 0101",
    "1, 3, 0000 1111 2222 0000",
    "4, 1, 0123 0123 0123 0123",
    "4, 2, 0123 4567 0123 4567"
  })
  void anExportedCellLeavesNoDoubt(int width, int height, String plane) throws IOException {
    UnitCell cell = UnitCell.rectangle(width, height);
    Ipeps state =
        Ipeps.product(
            cell, cell.sites().stream().map(n -> Tensor.real(new double[] {n + 1}, 1)).toList());
    Path file = Files.writeString(folder.resolve("out.json"), PepsTorchWriter.render(state));
    assertThat(plane(file, null)).isEqualTo(plane);
    InitialState start = start(file, null);
    assertThat(start.doubts()).isEmpty();
    assertThat(cell.holds(start.cell().orElseThrow())).isTrue();
  }
}
