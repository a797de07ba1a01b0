package org.example.extras;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/**
 * The Lieb lattice. Each tensor holds a corner, 0, and the middles of two of its edges.
 *
 * <pre>
 *   0 ─ 1 ─
 *   2
 *   │
 * </pre>
 */
final class Lieb implements Lattice {
  private static final List<String> NEAREST = List.of(Term.NEAREST);

  @Inject
  Lieb() {}

  @Override
  public int sitesPerTensor() {
    return 3;
  }

  @Override
  public List<Bond> bonds(int x, int y) {
    return List.of(
        new Bond(NEAREST, 0, 1, 0, 0),
        new Bond(NEAREST, 0, 2, 0, 0),
        new Bond(NEAREST, 1, 0, 1, 0),
        new Bond(NEAREST, 2, 0, 0, 1));
  }

  @Override
  public List<UnitCell> cells() {
    return List.of(UnitCell.checkerboard());
  }

  @Override
  public List<Order> orders() {
    return List.of(new Order("ferrimagnet", (x, y, place) -> place == 0 ? 0.5 : 0), Order.UNIFORM);
  }
}
