package org.jpeps.models.internal.lattice;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/** The triangular lattice: the square one with one diagonal in each plaquette. */
public final class Triangular extends GeometricLattice {
  /** The smallest cell in which the corners of every triangle differ. */
  private static final UnitCell THREE_SUBLATTICES =
      UnitCell.pattern(
          List.of(List.of("A", "B", "C"), List.of("B", "C", "A"), List.of("C", "A", "B")));

  @Inject
  Triangular() {
    super(UnitCell.rectangle(1, 1));
  }

  @Override
  public int sitesPerTensor() {
    return 1;
  }

  @Override
  public Position of(int x, int y, int place) {
    return new Position(x - y / 2.0, y * HALF_ROOT_3);
  }

  @Override
  List<Bond> named(int x, int y) {
    return List.of(
        new Bond(List.of("x", Term.NEAREST), 0, 0, 1, 0),
        new Bond(List.of("y", Term.NEAREST), 0, 0, 0, 1),
        new Bond(List.of("diagonal", Term.NEAREST), 0, 0, 1, 1));
  }

  @Override
  public List<UnitCell> cells() {
    return List.of(THREE_SUBLATTICES, UnitCell.rectangle(2, 2));
  }

  @Override
  public List<Order> orders() {
    return List.of(
        new Order("120", (x, y, place) -> (x + y) / 3.0),
        Order.UNIFORM,
        new Order("stripes", (x, y, place) -> y / 2.0));
  }
}
