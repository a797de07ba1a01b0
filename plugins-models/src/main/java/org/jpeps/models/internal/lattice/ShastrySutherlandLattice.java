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
 * The Shastry-Sutherland lattice, with each dimer in one tensor. Dimers lie flat where x + y is
 * even and stand upright elsewhere, and each end of one couples to both ends of the dimer it points
 * at. The sites lie on a square lattice, with the dimers among its diagonals.
 *
 * <pre>
 *            0
 *   0 ═ 1 ⟨  ║
 *            1
 * </pre>
 */
public final class ShastrySutherlandLattice extends GeometricLattice {
  public static final String DIMER = "dimer";

  enum Mapping {
    DIMER
  }

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Optional<Mapping> mapping) {}

  private final Settings settings;

  @Inject
  ShastrySutherlandLattice(Settings settings) {
    super(UnitCell.checkerboard());
    this.settings = settings;
  }

  @Override
  public Optional<String> unstatedMapping() {
    return settings.mapping().isPresent()
        ? Optional.empty()
        : Optional.of(
            "dimer if each holds a dimer, laid out as in the manual, which was assumed. For any other layout, write a custom lattice");
  }

  @Override
  public int sitesPerTensor() {
    return 2;
  }

  @Override
  public Position of(int x, int y, int place) {
    double along = place - 0.5;
    boolean flat = Math.floorMod(x + y, 2) == 0;
    return new Position(
        Math.sqrt(2) * (flat ? x + along : x), Math.sqrt(2) * (flat ? y : y + along));
  }

  @Override
  List<Bond> named(int x, int y) {
    int flat = Math.floorMod(x + y, 2) == 0 ? 1 : 0;
    List<Bond> bonds = new ArrayList<>(List.of(new Bond(List.of(DIMER), 0, 1, 0, 0)));
    for (int end = 0; end < 2; end++) {
      bonds.add(new Bond(List.of(Term.NEAREST), 1, end, flat, 1 - flat));
      bonds.add(new Bond(List.of(Term.NEAREST), end, 0, 1 - flat, flat));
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
        new Order("dimers", (x, y, place) -> place / 2.0),
        new Order("neel", (x, y, place) -> (x + y) / 2.0),
        Order.UNIFORM);
  }
}
