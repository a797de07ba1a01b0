package org.jpeps.update;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;

/**
 * The tensors that one gate acts on: a site, the one ahead of it and, for a diagonal, then the one
 * to the right.
 *
 * @param pair the two ends, as the Hamiltonian knows them
 * @param sites two or three different sites
 * @param heading from the first site to the second
 */
record Route(Pair pair, List<Integer> sites, Direction heading) {
  static Route along(Link link, UnitCell cell) {
    return new Route(link, List.of(link.site(), link.other(cell)), link.heading());
  }

  /** One of the two routes of a diagonal. */
  static Route fromFirstEnd(Diagonal diagonal, UnitCell cell) {
    return turningRight(diagonal, diagonal.site(), diagonal.heading(), cell);
  }

  /** The other route, which is the same picture turned by half. */
  static Route fromSecondEnd(Diagonal diagonal, UnitCell cell) {
    return turningRight(diagonal, diagonal.other(cell), diagonal.heading().opposite(), cell);
  }

  private static Route turningRight(
      Diagonal diagonal, int start, Direction heading, UnitCell cell) {
    int corner = cell.neighbour(start, heading);
    return new Route(
        diagonal, List.of(start, corner, cell.neighbour(corner, heading.right())), heading);
  }

  int length() {
    return sites.size();
  }

  /** The direction from the site at one position to the next. */
  Direction step(int position) {
    return position == 0 ? heading : heading.right();
  }

  /** The legs of the site at one position that lie on the route, the one behind it first. */
  List<Direction> innerLegs(int position) {
    List<Direction> legs = new ArrayList<>();
    if (position > 0) {
      legs.add(step(position - 1).opposite());
    }
    if (position < length() - 1) {
      legs.add(step(position));
    }
    return legs;
  }

  /** The link from the site at one position to the next. */
  Link link(int position, UnitCell cell) {
    return cell.link(sites.get(position), step(position));
  }

  /** The smallest patch that holds the route. */
  Patch patch() {
    return new Patch(sites.get(0), heading, 2, length() - 1);
  }
}
