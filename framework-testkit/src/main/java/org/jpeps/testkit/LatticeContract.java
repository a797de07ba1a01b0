package org.jpeps.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Geometry;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/** What a {@link Lattice} must do. */
public abstract class LatticeContract extends Contract {
  private static final int REACH = 6;

  private record Site(int x, int y, int place) {}

  /** Takes the HOCON that chooses the lattice. */
  protected LatticeContract(String hocon) {
    super(hocon);
  }

  @Example
  void listsEachBondOnceAndReachesEverySite() {
    Set<Set<Site>> bonds = new HashSet<>();
    Set<Integer> places = new HashSet<>();
    for (int at = 0; at < REACH * REACH; at++) {
      int x = at % REACH;
      int y = at / REACH;
      for (Bond bond : lattice().bonds(x, y)) {
        Set<Site> ends =
            Set.of(new Site(x, y, bond.from()), new Site(x + bond.dx(), y + bond.dy(), bond.to()));
        assertThat(bonds.add(ends)).as("%s at (%s, %s) is new", bond, x, y).isTrue();
        Collections.addAll(places, bond.from(), bond.to());
      }
    }
    assertThat(places)
        .isEqualTo(
            IntStream.range(0, lattice().sitesPerTensor()).boxed().collect(Collectors.toSet()));
  }

  @Example
  void repeatsAsItsCellsDoAndOneOfThemTakesGates() {
    List<Hamiltonian> laidOut =
        lattice().cells().stream()
            .map(
                cell ->
                    KnownCases.hamiltonian(
                        lattice(), cell, new Term(Term.NEAREST, KnownCases.exchange())))
            .toList();
    assertThat(laidOut).anyMatch(hamiltonian -> hamiltonian.selfJoined().isEmpty());
  }

  @Example
  void putsItsNearestNeighboursOneUnitApartAndRepeatsAsItsCellsDo() {
    lattice()
        .geometry()
        .ifPresent(
            geometry -> {
              UnitCell cell = lattice().cells().get(0);
              List<Double> lengths = new ArrayList<>();
              for (int site : cell.sites()) {
                int x = cell.x(site);
                int y = cell.y(site);
                for (Bond bond : lattice().bonds(x, y)) {
                  Geometry.Position span =
                      geometry
                          .of(x + bond.dx(), y + bond.dy(), bond.to())
                          .minus(geometry.of(x, y, bond.from()));
                  int farX = x + cell.width();
                  int farY = y - 2 * cell.height();
                  assertThat(
                          geometry
                              .of(farX + bond.dx(), farY + bond.dy(), bond.to())
                              .minus(geometry.of(farX, farY, bond.from()))
                              .minus(span)
                              .length())
                      .isLessThan(1e-9);
                  lengths.add(span.length());
                }
              }
              assertThat(Collections.min(lengths)).isCloseTo(1, within(1e-2));
            });
  }

  @Example
  void hasACellForEachOrder() {
    assertThat(lattice().orders())
        .isNotEmpty()
        .allMatch(
            order ->
                lattice().cells().stream()
                    .anyMatch(cell -> order.fits(cell, lattice().sitesPerTensor())));
  }

  private Lattice lattice() {
    return components().get(Lattice.class);
  }
}
