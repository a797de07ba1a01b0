package org.jpeps.launcher.internal.tenes;

import com.google.common.base.Splitter;
import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;

/**
 * The lattices of TeNeS, which has one site in each tensor and y upward, and where their sites lie
 * in ours.
 */
enum Grid {
  SQUARE(
      1,
      "neel",
      """
      0 0 1 0 | 0 0 0 1
      0 0 1 1 | 0 0 -1 1
      0 0 2 0 | 0 0 0 2"""),
  TRIANGULAR(
      1,
      "120",
      """
      0 0 1 0 | 0 0 0 1 | 0 0 -1 1
      0 0 -1 2 | 0 0 -2 1 | 0 0 1 1
      0 0 2 0 | 0 0 0 2 | 0 0 -2 2"""),
  HONEYCOMB(
      2,
      "neel",
      """
      0 0 1 0 | 1 0 1 0 | 1 0 0 1
      0 0 -1 1, 1 0 -1 1 | 0 0 1 1, 1 0 1 1 | 0 0 2 0, 1 0 2 0
      1 0 2 1 | 0 0 2 -1 | 0 0 0 1"""),
  KAGOME(
      3,
      "q0",
      """
      0 0 1 0, 0 0 0 1, 1 0 -1 1 | 1 0 1 0, 0 1 0 1, 0 1 -1 1
      0 0 -1 2, 0 0 -2 1, 1 0 1 1, 1 0 -1 2, 0 1 1 1, 0 1 -2 1
      0 0 2 0, 0 0 0 2, 1 0 2 0, 1 0 -2 2, 0 1 0 2, 0 1 -2 2 | 0 0 -2 2, 1 0 0 2, 0 1 2 0""");

  /** One bond of each repetition, with the tensors counted from the first site's. */
  record Ends(int from, Offset to) {
    boolean leavesPlaquette() {
      return Math.max(Math.abs(to.dx()), Math.abs(to.dy())) > 1;
    }
  }

  private final int places;
  private final String order;

  /**
   * A line for each range and a cell for each type. A bond is its source's x and y, then dx and dy.
   */
  private final String bonds;

  Grid(int places, String order, String bonds) {
    this.places = places;
    this.order = order;
    this.bonds = bonds;
  }

  int places() {
    return places;
  }

  /** Our name for its antiferromagnet. */
  String order() {
    return order;
  }

  /** For first, second or third neighbours from 0, the bonds of each type. */
  List<List<Ends>> bonds(int range) {
    return Splitter.on('|')
        .splitToStream(bonds.lines().toList().get(range))
        .map(type -> Splitter.on(',').splitToStream(type).map(this::ends).toList())
        .toList();
  }

  /** The cell that L and W stand for. */
  UnitCell cell(int length, int width) {
    return this == SQUARE && width == 1
        ? UnitCell.sheared(length, 1, length - 1)
        : UnitCell.rectangle(length, width);
  }

  /** The sublattice of one of our sites, in the cell of L and W: 0 is the first. */
  int sublattice(UnitCell cell, int site, int place) {
    int x = cell.x(site);
    int y = Math.floorMod(-cell.y(site), cell.height());
    return switch (this) {
      case SQUARE -> (x + y) % 2;
      case TRIANGULAR -> (x + 2 * y) % 3;
      case HONEYCOMB, KAGOME -> place;
    };
  }

  private Ends ends(String bond) {
    List<Integer> numbers =
        Splitter.on(' ').omitEmptyStrings().splitToStream(bond).map(Integer::valueOf).toList();
    Offset from = ours(numbers.get(0), numbers.get(1));
    return new Ends(
        from.place(),
        ours(numbers.get(0) + numbers.get(2), numbers.get(1) + numbers.get(3)).from(from));
  }

  private Offset ours(int x, int y) {
    return switch (this) {
      case SQUARE, TRIANGULAR -> new Offset(x, -y);
      case HONEYCOMB -> new Offset(Math.floorDiv(x - y, 2), y, Math.floorMod(x + y, 2));
      case KAGOME ->
          new Offset(
              Math.floorDiv(x, 2),
              Math.floorDiv(y + 1, 2),
              Math.floorMod(x, 2) + 2 * Math.floorMod(y, 2));
    };
  }
}
