package org.jpeps.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.testkit.Components;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The maps onto the square network, against the lattices' own geometry. */
class GeometryTest {
  private record Site(int x, int y, int place) {}

  private static Set<Site> neighbours(Lattice lattice, Site site, String name) {
    Set<Site> found = new HashSet<>();
    for (int x = site.x() - 1; x <= site.x() + 1; x++) {
      for (int y = site.y() - 1; y <= site.y() + 1; y++) {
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
  @CsvSource({"triangular, 120", "kagome, q0", "kagome, sqrt3"})
  void threeSublatticeOrdersPutEveryBondAtAThirdOfATurn(String type, String name) {
    Lattice lattice = Components.of("lattice.type = " + type).get(Lattice.class);
    Order.Angles angles =
        lattice.orders().stream()
            .filter(order -> order.name().equals(name))
            .findFirst()
            .orElseThrow()
            .angles();
    for (Bond bond : lattice.bonds(1, 1)) {
      double turns =
          angles.turns(1, 1, bond.from()) - angles.turns(1 + bond.dx(), 1 + bond.dy(), bond.to());
      assertThat(Math.cos(2 * Math.PI * turns)).isCloseTo(-0.5, within(1e-12));
    }
  }
}
