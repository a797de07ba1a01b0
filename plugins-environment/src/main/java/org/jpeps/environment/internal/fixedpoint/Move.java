package org.jpeps.environment.internal.fixedpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;

/**
 * One column of tensors, about to be absorbed by the boundary behind it.
 *
 * @param heading where the boundary advances to
 * @param column the sites, running to the heading's right
 * @param sites their tensors, rotated so that the heading is east
 * @param ahead for each row, the tensors of the next site, likewise. Few projectors need them
 */
public record Move(
    Direction heading,
    List<Integer> column,
    List<Network.Layers> sites,
    IntFunction<Network.Layers> ahead) {

  /**
   * The moves that carry both boundaries of an axis once through the cell. The two moves of each
   * round do not depend on each other.
   */
  public static List<List<Move>> rounds(Network network, Direction axis) {
    List<List<Integer>> forth = network.cell().columns(axis);
    List<List<Integer>> back = network.cell().columns(axis.opposite());
    return IntStream.range(0, forth.size())
        .mapToObj(
            i ->
                List.of(
                    of(axis, forth.get(i), site -> network),
                    of(axis.opposite(), back.get(i), site -> network)))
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
   * So, as in the paper's Fig. 6a-iv, a move takes the new tensor where the changed link lies
   * ahead, and the old one elsewhere.
   */
  public static List<Move> across(Network old, Network updated, List<Link> changed) {
    UnitCell cell = old.cell();
    Direction axis = changed.get(0).heading();
    List<Move> moves = new ArrayList<>();
    for (Direction heading : List.of(axis, axis.opposite())) {
      IntPredicate facesChange = site -> changed.contains(cell.link(site, heading));
      for (List<Integer> column : cell.columns(heading)) {
        if (column.stream().anyMatch(facesChange::test)) {
          moves.add(of(heading, column, site -> facesChange.test(site) ? updated : old));
        }
      }
    }
    return moves;
  }

  /** Each site, and the one ahead of it, come from a network of that site's choice. */
  private static Move of(Direction heading, List<Integer> column, IntFunction<Network> networks) {
    return new Move(
        heading,
        column,
        column.stream().map(site -> networks.apply(site).site(site, heading)).toList(),
        row -> {
          int site = column.get(Math.floorMod(row, column.size()));
          Network network = networks.apply(site);
          return network.site(network.cell().neighbour(site, heading), heading);
        });
  }

  /** The rows of the column, from 0. */
  public List<Integer> rows() {
    return IntStream.range(0, column.size()).boxed().toList();
  }

  /** The site in a row, counted round and round. */
  public int site(int row) {
    return column.get(Math.floorMod(row, column.size()));
  }

  public Network.Layers layers(int row) {
    return sites.get(Math.floorMod(row, column.size()));
  }
}
