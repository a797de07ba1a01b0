package org.jpeps.models.internal.lattice;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.model.Bond;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.Term;
import org.jpeps.api.state.UnitCell;

/**
 * The kagome lattice, with three sites in each tensor.
 *
 * <p>By default they are the middle of a bow tie, 0, and one corner of each of its two triangles.
 * Every other bond then crosses a link. Published states hold a whole up triangle, which leaves one
 * bond on a diagonal, and gives higher energies from the simple update at the same D.
 *
 * <pre>
 * bow-tie                                  triangle
 *
 *               2                          2 (west) ─── 1 (north)
 *             ╱   ╲           up                    ╲ ╱               down
 *   1 (west) ─────  0 ───── 1                        0
 *                     ╲   ╱    down                 ╱ ╲               up
 *                   2 (south)                     1 ─── 2
 * </pre>
 */
public final class Kagome extends GeometricLattice {
  private static final List<String> UP = List.of("up", Term.NEAREST);
  private static final List<String> DOWN = List.of("down", Term.NEAREST);

  enum Mapping {
    BOW_TIE,
    TRIANGLE
  }

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Optional<Mapping> mapping) {}

  private final Settings settings;
  private final boolean wholeTriangles;

  @Inject
  Kagome(Settings settings) {
    super(UnitCell.rectangle(1, 1));
    this.settings = settings;
    this.wholeTriangles = settings.mapping().equals(Optional.of(Mapping.TRIANGLE));
  }

  @Override
  public int sitesPerTensor() {
    return 3;
  }

  @Override
  public Optional<String> unstatedMapping() {
    return settings.mapping().isPresent()
        ? Optional.empty()
        : Optional.of(
            "bow-tie if each holds the middle of a bow tie and two of its corners, as was assumed, or to triangle if each holds a whole triangle, as published states do");
  }

  @Override
  public Position of(int x, int y, int place) {
    if (wholeTriangles) {
      double east = place == 2 ? x + 0.5 : x;
      double south = place == 1 ? y + 0.5 : y;
      return new Position(east - south, 2 * HALF_ROOT_3 * (east + south));
    }
    double along = place == 1 ? x + 0.5 : x;
    double down = place == 2 ? y - 0.5 : y;
    return new Position(2 * along + down, 2 * HALF_ROOT_3 * down);
  }

  @Override
  List<Bond> named(int x, int y) {
    return wholeTriangles
        ? List.of(
            new Bond(UP, 0, 1, 0, 0),
            new Bond(UP, 1, 2, 0, 0),
            new Bond(UP, 0, 2, 0, 0),
            new Bond(DOWN, 2, 0, 1, 0),
            new Bond(DOWN, 1, 0, 0, 1),
            new Bond(DOWN, 1, 2, -1, 1))
        : List.of(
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
        new Order(
            "sqrt3",
            (x, y, place) -> ((wholeTriangles ? -place : Math.min(place, 1)) + y - x) / 3.0),
        Order.UNIFORM);
  }
}
