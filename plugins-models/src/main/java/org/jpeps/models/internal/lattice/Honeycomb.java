package org.jpeps.models.internal.lattice;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/**
 * The honeycomb lattice, with the two sites of each z bond in one tensor.
 *
 * <pre>
 *       │y
 *  ─x─ 0 ═z═ 1 ─x─
 *            │y
 * </pre>
 */
public final class Honeycomb extends GeometricLattice {
  enum Mapping {
    Z_BOND
  }

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Optional<Mapping> mapping) {}

  private final Settings settings;

  @Inject
  Honeycomb(Settings settings) {
    super(UnitCell.rectangle(1, 1));
    this.settings = settings;
  }

  @Override
  public Optional<String> unstatedMapping() {
    return settings.mapping().isPresent()
        ? Optional.empty()
        : Optional.of(
            "z-bond if each holds a z bond whose first site has the links up and left, as was assumed. For any other layout, write a custom lattice");
  }

  @Override
  public int sitesPerTensor() {
    return 2;
  }

  @Override
  public Position of(int x, int y, int place) {
    return new Position((x - y) * HALF_ROOT_3, 1.5 * (x + y) + place);
  }

  @Override
  List<Bond> named(int x, int y) {
    List<Bond> bonds = new ArrayList<>();
    bonds.add(new Bond(List.of("x", Term.NEAREST), 1, 0, 1, 0));
    bonds.add(new Bond(List.of("y", Term.NEAREST), 1, 0, 0, 1));
    bonds.add(new Bond(List.of("z", Term.NEAREST), 0, 1, 0, 0));
    for (int place = 0; place < 2; place++) {
      bonds.add(new Bond(List.of(Term.NEXT_NEAREST), place, place, 1, 0));
      bonds.add(new Bond(List.of(Term.NEXT_NEAREST), place, place, 0, 1));
      bonds.add(new Bond(List.of(Term.NEXT_NEAREST), place, place, -1, 1));
    }
    return bonds;
  }

  @Override
  public List<UnitCell> cells() {
    return List.of(UnitCell.checkerboard(), UnitCell.rectangle(2, 2));
  }

  @Override
  public List<Order> orders() {
    return List.of(
        new Order("neel", (x, y, place) -> place / 2.0),
        Order.UNIFORM,
        new Order("zigzag", (x, y, place) -> (x + y + place) / 2.0),
        new Order("stripy", (x, y, place) -> (x + y) / 2.0));
  }
}
