package org.jpeps.models;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/**
 * The kagome lattice. Each tensor holds the middle of a bow tie, 0, and one corner of each of its
 * two triangles. Every other bond then crosses a link; a whole triangle in each tensor would leave
 * one bond on a diagonal, and gives higher energies at the same D.
 *
 * <pre>
 *        1 of the tensor to the west
 *      ╱   ╲           up
 *     2 ─── 0 ─── 1
 *             ╲   ╱    down
 *        2 of the tensor to the south
 * </pre>
 */
final class Kagome implements Lattice {
  private static final List<String> UP = List.of("up", Term.NEAREST);
  private static final List<String> DOWN = List.of("down", Term.NEAREST);

  @Inject
  Kagome() {}

  @Override
  public int sitesPerTensor() {
    return 3;
  }

  @Override
  public List<Bond> bonds(int x, int y) {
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
