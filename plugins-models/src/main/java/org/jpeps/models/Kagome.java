package org.jpeps.models;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/**
 * The kagome lattice. Each tensor holds the middle of a bow tie, 0, and one corner of each of its
 * two triangles. Every other bond then crosses a link; a whole triangle in each tensor would leave
 * one bond on a diagonal, and gives higher energies at the same D.
 *
 * <pre>
 *               2
 *             ╱   ╲           up
 *   1 (west) ─────  0 ───── 1
 *                     ╲   ╱    down
 *                   2 (south)
 * </pre>
 */
final class Kagome extends DrawnLattice {
  private static final List<String> UP = List.of("up", Term.NEAREST);
  private static final List<String> DOWN = List.of("down", Term.NEAREST);

  @Inject
  Kagome() {
    super(UnitCell.rectangle(1, 1));
  }

  @Override
  public int sitesPerTensor() {
    return 3;
  }

  @Override
  public Position of(int x, int y, int place) {
    double along = place == 1 ? x + 0.5 : x;
    double down = place == 2 ? y - 0.5 : y;
    return new Position(2 * along + down, 2 * HALF_ROOT_3 * down);
  }

  @Override
  List<Bond> named(int x, int y) {
    return List.of(
        new Bond(UP, 0, 2, 0, 0),
        new Bond(UP, 1, 0, 1, 0),
        new Bond(UP, 1, 2, 1, 0),
        new Bond(DOWN, 0, 1, 0, 0),
        new Bond(DOWN, 0, 2, 0, 1),
        new Bond(DOWN, 1, 2, 0, 1));
  }

  @Override
  public List<UnitCell> cells() {
    return List.of(
        UnitCell.checkerboard(),
        UnitCell.pattern(
            List.of(List.of("A", "B", "C"), List.of("C", "A", "B"), List.of("B", "C", "A"))));
  }

  @Override
  public List<Order> orders() {
    return List.of(
        new Order("q0", (x, y, place) -> place / 3.0),
        new Order("sqrt3", (x, y, place) -> (Math.min(place, 1) + y - x) / 3.0),
        Order.UNIFORM);
  }
}
