package org.jpeps.models.internal.lattice;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/** The square lattice: the network itself. */
public final class Square extends GeometricLattice {
  @Inject
  Square() {
    super(UnitCell.rectangle(1, 1));
  }

  @Override
  public int sitesPerTensor() {
    return 1;
  }

  @Override
  public Position of(int x, int y, int place) {
    return new Position(x, y);
  }

  @Override
  List<Bond> named(int x, int y) {
    return List.of(
        new Bond(List.of("x", Term.NEAREST), 0, 0, 1, 0),
        new Bond(List.of("y", Term.NEAREST), 0, 0, 0, 1),
        new Bond(List.of("diagonal", Term.NEXT_NEAREST), 0, 0, 1, 1),
        new Bond(List.of("antidiagonal", Term.NEXT_NEAREST), 0, 0, -1, 1));
  }

  @Override
  public List<UnitCell> cells() {
    return List.of(UnitCell.checkerboard(), UnitCell.rectangle(2, 2));
  }

  @Override
  public List<Order> orders() {
    return List.of(
        new Order("neel", (x, y, place) -> (x + y) / 2.0),
        Order.UNIFORM,
        new Order("stripes", (x, y, place) -> y / 2.0),
        new Order("columns", (x, y, place) -> x / 2.0));
  }
}
