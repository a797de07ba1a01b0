package org.jpeps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;
import org.jpeps.testkit.Components;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The maps onto the square network, against the lattices' own geometry. */
class GeometryTest {
  private record Site(int x, int y, int place) {}

  private static Set<Site> neighbours(Lattice lattice, Site site, String name) {
    Set<Site> found = new HashSet<>();
    for (int x = site.x() - 2; x <= site.x() + 2; x++) {
      for (int y = site.y() - 2; y <= site.y() + 2; y++) {
        for (Bond bond : lattice.bonds(x, y)) {
          List<Site> ends =
              List.of(
                  new Site(x, y, bond.from()), new Site(x + bond.dx(), y + bond.dy(), bond.to()));
          if (bond.names().contains(name) && ends.contains(site)) {
            found.add(ends.get(1 - ends.indexOf(site)));
          }
        }
      }
    }
    return found;
  }

  /** The numbers of sites one, two and three bonds away tell these lattices apart. */
  @ParameterizedTest
  @CsvSource({
    "square, 4, 8, 12",
    "honeycomb, 3, 6, 9",
    "triangular, 6, 12, 18",
    "kagome, 4, 8, 14",
    "'kagome, lattice.mapping = triangle', 4, 8, 14",
    "shastry-sutherland, 4, 8, 12"
  })
  void everySiteHasTheLatticesCoordinationSequence(String type, int first, int second, int third) {
    Lattice lattice = Components.of("lattice.type = " + type).get(Lattice.class);
    for (int at = 0; at < 2 * lattice.sitesPerTensor(); at++) {
      Set<Site> reached = new HashSet<>(Set.of(new Site(at % 2, 0, at / 2)));
      for (int expected : List.of(first, second, third)) {
        int before = reached.size();
        List.copyOf(reached)
            .forEach(site -> reached.addAll(neighbours(lattice, site, Term.NEAREST)));
        assertThat(reached.size() - before).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "square, next-nearest, 4, 2",
    "honeycomb, next-nearest, 6, 1",
    "triangular, next-nearest, 6, 2",
    "kagome, next-nearest, 4, 1",
    "'kagome, lattice.mapping = triangle', next-nearest, 4, 1",
    "shastry-sutherland, next-nearest, 4, 2",
    "square, third-nearest, 4, 1",
    "triangular, third-nearest, 6, 1",
    "honeycomb, third-nearest, 3, 0",
    "shastry-sutherland, dimer, 1, 2"
  })
  void longerBondsJoinSitesWithCommonNeighbours(String type, String name, int count, int common) {
    Lattice lattice = Components.of("lattice.type = " + type).get(Lattice.class);
    Site site = new Site(0, 0, 0);
    assertThat(neighbours(lattice, site, name))
        .hasSize(count)
        .allSatisfy(
            other ->
                assertThat(neighbours(lattice, other, Term.NEAREST))
                    .filteredOn(neighbours(lattice, site, Term.NEAREST)::contains)
                    .hasSize(common));
  }

  @ParameterizedTest
  @CsvSource({
    "triangular, 120",
    "kagome, q0",
    "kagome, sqrt3",
    "'kagome, lattice.mapping = triangle', q0",
    "'kagome, lattice.mapping = triangle', sqrt3"
  })
  void threeSublatticeOrdersPutEveryBondAtAThirdOfATurn(String type, String name) {
    Lattice lattice = Components.of("lattice.type = " + type).get(Lattice.class);
    Order.Angles angles =
        lattice.orders().stream()
            .filter(order -> order.name().equals(name))
            .findFirst()
            .orElseThrow()
            .angles();
    for (Bond bond :
        Iterables.filter(lattice.bonds(1, 1), each -> each.names().contains(Term.NEAREST))) {
      double turns =
          angles.turns(1, 1, bond.from()) - angles.turns(1 + bond.dx(), 1 + bond.dy(), bond.to());
      assertThat(Math.cos(2 * Math.PI * turns)).isCloseTo(-0.5, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "square, 2, 4",
    "triangular, 3, 4",
    "honeycomb, 3, 4",
    "kagome, 3, 4",
    "'kagome, lattice.mapping = triangle', 3, 4",
    "shastry-sutherland, 2, 4"
  })
  void eachShellLiesAtItsDistance(String type, int second, int third) {
    Lattice lattice = Components.of("lattice.type = " + type).get(Lattice.class);
    Geometry geometry = lattice.geometry().orElseThrow();
    Map.of(Term.NEAREST, 1, Term.NEXT_NEAREST, second, Term.THIRD_NEAREST, third)
        .forEach(
            (name, square) ->
                assertThat(neighbours(lattice, new Site(1, 0, 0), name))
                    .isNotEmpty()
                    .allSatisfy(
                        other ->
                            assertThat(
                                    geometry
                                        .of(other.x(), other.y(), other.place())
                                        .minus(geometry.of(1, 0, 0))
                                        .length())
                                .isCloseTo(Math.sqrt(square), within(1e-12))));
  }

  @Test
  void theExamplesSquareKagomeIsMadeOfTrianglesThatShareCorners() throws IOException {
    Lattice lattice =
        Components.of(
                Files.readString(Path.of("../examples/square-kagome.conf"))
                    .replaceAll("update .*", ""))
            .get(Lattice.class);
    for (int at = 0; at < 6; at++) {
      Set<Site> around = neighbours(lattice, new Site(at % 2, 0, at / 2), Term.NEAREST);
      assertThat(around)
          .hasSize(4)
          .allSatisfy(
              other ->
                  assertThat(neighbours(lattice, other, Term.NEAREST))
                      .filteredOn(around::contains)
                      .hasSize(1));
    }
    assertThat(lattice.orders()).extracting(Order::name).doesNotContain("neel");
  }

  @Test
  void aHoneycombAsDataHasTheBuiltInOnesBondsAndOrder() {
    Lattice builtIn = Components.of("lattice.type = honeycomb").get(Lattice.class);
    Lattice data =
        Components.of(
                "lattice { type = custom, axes = [[1.732, 3], [-1.732, 3]], sites = [[0, 0], [0, 2]], bonds = [{ name = z, to = 1 }] }")
            .get(Lattice.class);
    for (String name : List.of("z", Term.NEAREST, Term.NEXT_NEAREST, Term.THIRD_NEAREST)) {
      assertThat(neighbours(data, new Site(0, 0, 1), name))
          .isEqualTo(neighbours(builtIn, new Site(0, 0, 1), name));
    }
    assertThat(data.orders().get(0).angles().turns(3, 4, 1)).isEqualTo(0.5);
    assertThat(data.cells()).containsExactly(UnitCell.checkerboard());
  }
}
