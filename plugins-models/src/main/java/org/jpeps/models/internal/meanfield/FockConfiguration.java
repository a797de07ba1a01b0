package org.jpeps.models.internal.meanfield;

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
 * @param occupations tensor by tensor
 */
record FockConfiguration(String name, List<Occupation> occupations) {
  /** How many tensors away a hole still pushes another aside. */
  private static final int REACH = 8;

  /** One physical site; its spin is rotated by so many whole turns. */
  record Occupation(int x, int y, int place, int count, double turns) {
    boolean isUp() {
      return Math.cos(2 * Math.PI * turns) > -1e-9;
    }

    Occupation with(int otherCount, double moreTurns) {
      return new Occupation(x, y, place, otherCount, turns + moreTurns);
    }
  }

  /** An order of spins, on sites with one count. */
  static FockConfiguration of(Order order, int count, Hamiltonian hamiltonian) {
    UnitCell cell = hamiltonian.cell();
    List<Occupation> occupations = new ArrayList<>();
    for (int site : cell.sites()) {
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        occupations.add(
            new Occupation(
                cell.x(site),
                cell.y(site),
                place,
                count,
                order.angles().turns(cell.x(site), cell.y(site), place)));
      }
    }
    return new FockConfiguration(order.name(), occupations);
  }

  /** The same order, in the counts and not in the spins. */
  FockConfiguration inCharge(String newName, int up, int down) {
    return new FockConfiguration(
        newName,
        occupations.stream()
            .map(occupation -> occupation.with(occupation.isUp() ? up : down, 0))
            .toList());
  }

  /**
   * With so many particles more, or fewer if negative, on sites as far from each other as can be.
   *
   * @param balanced whether these should have either spin in turn
   */
  FockConfiguration doped(int excess, boolean balanced, UnitCell cell) {
    return doped(excess, balanced, cell, any -> true);
  }

  /**
   * With them in some evenly spaced columns, at each of which the order of spins slips by a site.
   * Empty if the cell has no room for that.
   */
  Optional<FockConfiguration> striped(String newName, int excess, int domainWalls, UnitCell cell) {
    int width = cell.width();
    if (domainWalls == 0
        || domainWalls % 2 != 0
        || 2 * domainWalls > width
        || Math.abs(excess) % domainWalls != 0
        || cell.size() != width * cell.height()
        || Math.abs(excess) > domainWalls * occupations.size() / width) {
      return Optional.empty();
    }
    IntUnaryOperator domain = x -> x * domainWalls / width;
    FockConfiguration slipped =
        new FockConfiguration(
            newName,
            occupations.stream()
                .map(
                    occupation ->
                        occupation.with(
                            occupation.count(), domain.applyAsInt(occupation.x()) / 2.0))
                .toList());
    return Optional.of(
        slipped.doped(
            excess,
            true,
            cell,
            occupation ->
                domain.applyAsInt(occupation.x() + 1) > domain.applyAsInt(occupation.x())));
  }

  private FockConfiguration doped(
      int excess, boolean balanced, UnitCell cell, Predicate<Occupation> open) {
    List<Occupation> changed = new ArrayList<>(occupations);
    List<Occupation> taken = new ArrayList<>();
    while (taken.size() < Math.abs(excess)) {
      boolean up = taken.stream().filter(Occupation::isUp).count() * 2 <= taken.size();
      Occupation next =
          occupations.stream()
              .filter(open)
              .filter(occupation -> !taken.contains(occupation))
              .min(
                  Comparator.<Occupation, Boolean>comparing(
                          occupation -> balanced && occupation.isUp() != up)
                      .thenComparingLong(occupation -> crowding(occupation, taken, cell)))
              .orElseThrow();
      taken.add(next);
      changed.set(occupations.indexOf(next), next.with(next.count() + Integer.signum(excess), 0));
    }
    return new FockConfiguration(name, changed);
  }

  /** Rounded, so that equal places tie. */
  private static long crowding(Occupation occupation, List<Occupation> taken, UnitCell cell) {
    double[] byTensor = new double[cell.size()];
    for (int dy = -REACH; dy <= REACH; dy++) {
      for (int dx = -REACH; dx <= REACH; dx++) {
        byTensor[cell.siteAt(occupation.x() + dx, occupation.y() + dy)] +=
            Math.exp(-Math.hypot(dx, dy));
      }
    }
    return Math.round(
        1e9
            * taken.stream()
                .mapToDouble(other -> byTensor[cell.siteAt(other.x(), other.y())])
                .sum());
  }
}
