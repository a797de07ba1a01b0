package org.jpeps.models;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.state.UnitCell;

/**
 * A number of particles for each physical site of a cell, and the direction of a single one's spin.
 *
 * @param seats tensor by tensor
 */
record Seating(String name, List<Seat> seats) {
  /** How many tensors away a hole still pushes another aside. */
  private static final int REACH = 8;

  /** One physical site; its spin is turned by so many whole turns. */
  record Seat(int x, int y, int place, int count, double turns) {
    boolean isUp() {
      return Math.cos(2 * Math.PI * turns) > -1e-9;
    }

    Seat with(int otherCount, double moreTurns) {
      return new Seat(x, y, place, otherCount, turns + moreTurns);
    }
  }

  /** An order of spins, on sites with one count. */
  static Seating of(Order order, int count, Hamiltonian hamiltonian) {
    UnitCell cell = hamiltonian.cell();
    List<Seat> seats = new ArrayList<>();
    for (int site : cell.sites()) {
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        seats.add(
            new Seat(
                cell.x(site),
                cell.y(site),
                place,
                count,
                order.angles().turns(cell.x(site), cell.y(site), place)));
      }
    }
    return new Seating(order.name(), seats);
  }

  /** The same order, in the counts and not in the spins. */
  Seating inCharge(String newName, int up, int down) {
    return new Seating(
        newName, seats.stream().map(seat -> seat.with(seat.isUp() ? up : down, 0)).toList());
  }

  /**
   * With so many particles more, or fewer if negative, on sites as far from each other as can be.
   *
   * @param balanced whether these should have either spin in turn
   */
  Seating doped(int excess, boolean balanced, UnitCell cell) {
    return doped(excess, balanced, cell, any -> true);
  }

  /**
   * With them in some evenly spaced columns, at each of which the order of spins slips by a site.
   * Empty if the cell has no room for that.
   */
  Optional<Seating> striped(String newName, int excess, int walls, UnitCell cell) {
    int width = cell.width();
    if (walls == 0
        || walls % 2 != 0
        || 2 * walls > width
        || Math.abs(excess) % walls != 0
        || cell.size() != width * cell.height()
        || Math.abs(excess) > walls * seats.size() / width) {
      return Optional.empty();
    }
    IntUnaryOperator domain = x -> x * walls / width;
    Seating slipped =
        new Seating(
            newName,
            seats.stream()
                .map(seat -> seat.with(seat.count(), domain.applyAsInt(seat.x()) / 2.0))
                .toList());
    return Optional.of(
        slipped.doped(
            excess,
            true,
            cell,
            seat -> domain.applyAsInt(seat.x() + 1) > domain.applyAsInt(seat.x())));
  }

  private Seating doped(int excess, boolean balanced, UnitCell cell, Predicate<Seat> open) {
    List<Seat> changed = new ArrayList<>(seats);
    List<Seat> taken = new ArrayList<>();
    while (taken.size() < Math.abs(excess)) {
      boolean up = taken.stream().filter(Seat::isUp).count() * 2 <= taken.size();
      Seat next =
          seats.stream()
              .filter(open)
              .filter(seat -> !taken.contains(seat))
              .min(
                  Comparator.<Seat, Boolean>comparing(seat -> balanced && seat.isUp() != up)
                      .thenComparingLong(seat -> crowding(seat, taken, cell)))
              .orElseThrow();
      taken.add(next);
      changed.set(seats.indexOf(next), next.with(next.count() + Integer.signum(excess), 0));
    }
    return new Seating(name, changed);
  }

  /** Rounded, so that equal places tie. */
  private static long crowding(Seat seat, List<Seat> taken, UnitCell cell) {
    double[] byTensor = new double[cell.size()];
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        byTensor[cell.siteAt(seat.x() + dx, seat.y() + dy)] += Math.exp(-Math.hypot(dx, dy));
      }
    }
    return Math.round(
        1e9
            * taken.stream()
                .mapToDouble(other -> byTensor[cell.siteAt(other.x(), other.y())])
                .sum());
  }
}
