package org.jpeps.environment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * One column of tensors, about to be absorbed by the boundary behind it.
 *
 * @param heading where the boundary advances to
 * @param column the sites, running to the heading's right
 * @param kets their tensors, turned so that the heading is east
 */
record Move(Direction heading, List<Integer> column, List<Tensor> kets) {

  /**
   * The moves that carry both boundaries of an axis once through the cell. The two moves of each
   * round do not depend on each other.
   */
  static List<List<Move>> rounds(Ipeps state, Direction axis) {
    List<List<Integer>> forth = state.cell().columns(axis);
    List<List<Integer>> back = state.cell().columns(axis.opposite());
    return IntStream.range(0, forth.size())
        .mapToObj(
            i ->
                List.of(
                    of(axis, forth.get(i), state::tensor),
                    of(axis.opposite(), back.get(i), state::tensor)))
        .toList();
  }

  /**
   * The moves that renew every boundary tensor which ends on a changed link.
   *
   * <pre>
   *   T ── A ═══ B ── T      ═══ is the changed link
   *   T ══ B ─── A ══ T      here it ends on the old boundary
   * </pre>
   *
   * So a move takes the new tensor where the changed link lies ahead, and the old one elsewhere.
   */
  static List<Move> across(Ipeps old, Ipeps updated, List<Link> changed) {
    UnitCell cell = old.cell();
    Direction axis = changed.get(0).heading();
    List<Move> moves = new ArrayList<>();
    for (Direction heading : List.of(axis, axis.opposite())) {
      IntPredicate facesChange = site -> changed.contains(cell.link(site, heading));
      for (List<Integer> column : cell.columns(heading)) {
        if (column.stream().anyMatch(facesChange::test)) {
          moves.add(
              of(heading, column, site -> (facesChange.test(site) ? updated : old).tensor(site)));
        }
      }
    }
    return moves;
  }

  private static Move of(Direction heading, List<Integer> column, IntFunction<Tensor> tensors) {
    return new Move(
        heading, column, column.stream().map(site -> heading.orient(tensors.apply(site))).toList());
  }

  /** The rows of the column, from 0. */
  List<Integer> rows() {
    return IntStream.range(0, column.size()).boxed().toList();
  }

  /** The site in a row, counted round and round. */
  int site(int row) {
    return column.get(Math.floorMod(row, column.size()));
  }

  Tensor ket(int row) {
    return kets.get(Math.floorMod(row, column.size()));
  }
}
