package org.jpeps.models.internal.lattice;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/** The orders and cells that a lattice's bonds alone suggest. */
final class Sublattices {
  private static final int MOST_TENSORS = 64;

  private Sublattices() {}

  /** Opposite spins at the ends of every nearest bond, if that can be. */
  static Optional<Order> neel(Lattice lattice, UnitCell pattern) {
    UnitCell doubled = UnitCell.rectangle(2 * pattern.width(), 2 * pattern.height());
    int places = lattice.sitesPerTensor();
    List<Set<Integer>> neighbours =
        Stream.<Set<Integer>>generate(HashSet::new).limit((long) doubled.size() * places).toList();
    for (int site : doubled.sites()) {
      for (Bond bond : lattice.bonds(doubled.x(site), doubled.y(site))) {
        if (bond.names().contains(Term.NEAREST)) {
          int other =
              doubled.siteAt(doubled.x(site) + bond.dx(), doubled.y(site) + bond.dy()) * places
                  + bond.to();
          neighbours.get(site * places + bond.from()).add(other);
          neighbours.get(other).add(site * places + bond.from());
        }
      }
    }
    int[] signs = new int[neighbours.size()];
    boolean bipartite =
        IntStream.range(0, signs.length)
            .allMatch(start -> signs[start] != 0 || colour(start, 1, signs, neighbours));
    return Optional.of(
            new Order(
                "neel",
                (x, y, place) -> signs[doubled.siteAt(x, y) * places + place] > 0 ? 0 : 0.5))
        .filter(any -> bipartite);
  }

  /**
   * The smallest cell that holds a lattice's pattern and an order, and in which neighbours differ.
   */
  static Optional<UnitCell> cellFor(Order order, UnitCell pattern, int sitesPerTensor) {
    return IntStream.rangeClosed(2, MOST_TENSORS)
        .filter(size -> size % pattern.size() == 0)
        .boxed()
        .flatMap(size -> SmallCells.ofSize(size).stream())
        .filter(cell -> cell.links().stream().allMatch(link -> link.other(cell) != link.site()))
        .filter(cell -> order.fits(cell, sitesPerTensor) && cell.holds(pattern))
        .findFirst();
  }

  private static boolean colour(int site, int sign, int[] signs, List<Set<Integer>> neighbours) {
    if (signs[site] != 0) {
      return signs[site] == sign;
    }
    signs[site] = sign;
    for (int neighbour : neighbours.get(site)) {
      if (!colour(neighbour, -sign, signs, neighbours)) {
        return false;
      }
    }
    return true;
  }
}
