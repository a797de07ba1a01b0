package org.jpeps.models.internal.meanfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.UnitCell;
import org.jpeps.models.internal.lattice.SmallCells;
import org.jpeps.testkit.Components;
import org.jpeps.testkit.KnownCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Product states against classical ground states that are known in closed form. */
class MeanFieldTest {
  private static Optional<Doubt> beyond(String config) {
    Components components = Components.of(config);
    Lattice lattice = components.get(Lattice.class);
    return components
        .get(ProductStates.class)
        .beyond(new Hamiltonian(components.get(Model.class), lattice, lattice.cells().get(0)));
  }

  /**
   * The ferromagnet with a twist D about an axis turns by atan D, and has e = −(1 + √(1 + D²))/4.
   */
  @ParameterizedTest
  @CsvSource({"x, Sx, Sy, z, 1", "y, Sy, Sz, x, 0.3", "x, Sz, Sx, y, 0.06"})
  void aSpiralIsFoundAboutAnyAxisWithItsPitch(
      String bond, String first, String second, String axis, double twist) {
    String message =
        beyond(
                """
                lattice.type = square, model { type = custom, terms = [
                  { on = nearest, op = Sx Sx, coefficient = -1 }, { on = nearest, op = Sy Sy, coefficient = -1 }
                  { on = nearest, op = Sz Sz, coefficient = -1 }
                  { on = %1$s, op = %2$s %3$s, coefficient = -%4$s }, { on = %1$s, op = %3$s %2$s, coefficient = %4$s }] }
                """
                    .formatted(bond, first, second, twist))
            .orElseThrow()
            .message();
    Matcher found =
        Pattern.compile("about " + axis + ".* (\\S+)° along " + bond + ".* e = (\\S+),")
            .matcher(message);
    assertThat(found.find()).as(message).isTrue();
    assertThat(Double.parseDouble(found.group(1)))
        .isCloseTo(Math.toDegrees(Math.atan(twist)), within(0.1));
    assertThat(Double.parseDouble(found.group(2)))
        .isCloseTo(-(1 + Math.hypot(1, twist)) / 4, within(1e-5));
  }

  /** One diagonal makes the square lattice triangular, whose plateau no usual square cell holds. */
  @Test
  void aLargerCellIsNamed() {
    String triangles =
        "lattice.type = square, model { type = custom, terms = [{ on = nearest, op = Z Z }, { on = diagonal, op = Z Z }, { on = site, op = Z, coefficient = 3 }] }";
    // Two spins in three follow the field: −1 from the bonds, and −1 from the field.
    assertThat(beyond(triangles).orElseThrow().message())
        .contains("3 tensors has e = -2.0000", "[[A,B,C],[B,C,A],[C,A,B]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lattice.type = square, model { type = heisenberg, J2 = 0.5 }",
        "lattice.type = square, model { type = bose-hubbard, U = 4, mu = 1 }",
        "lattice.type = triangular, model { type = heisenberg, hz = 1 }",
        "lattice.type = honeycomb, model.type = kitaev"
      })
  void aUsualCellThatHoldsTheLowestIsNotDoubted(String config) {
    assertThat(beyond(config)).isEmpty();
  }

  /** A plane has σ(n) sublattices of index n. */
  @Test
  void theSmallCellsAreAllThatThereAre() {
    List<UnitCell> cells =
        SmallCells.allowing(KnownCases.hamiltonian(UnitCell.checkerboard())).stream()
            .map(Hamiltonian::cell)
            .toList();
    assertThat(cells).hasSize(1 + 3 + 4 + 7);
    assertThat(cells)
        .allSatisfy(
            cell ->
                assertThat(cells)
                    .filteredOn(other -> other.holds(cell) && cell.holds(other))
                    .hasSize(1));
  }
}
