package org.jpeps.update.internal.trotter;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;

/**
 * The tensors that one gate acts on or passes by. Three within a plaquette always turn right.
 *
 * @param pair what the gate is reported as
 * @param sites all different
 * @param steps from each site to the next
 */
public record Route(Pair pair, List<Integer> sites, List<Direction> steps) {
  public static Route along(Link link, UnitCell cell) {
    return new Route(link, List.of(link.site(), link.other(cell)), List.of(link.heading()));
  }

  /** The route of one of a group's walks. */
  static Route along(List<Offset> walk, SiteGroup group, UnitCell cell) {
    List<Direction> steps = steps(walk);
    return new Route(
        group.pair(cell).orElse(cell.link(group.siteAt(cell, walk.get(0)), steps.get(0))),
        walk.stream().map(tensor -> group.siteAt(cell, tensor)).toList(),
        steps);
  }

  /** A walk in the direction that its route must have. */
  static List<Offset> directed(List<Offset> walk) {
    List<Direction> steps = steps(walk);
    return steps.size() == 2 && steps.get(1) == steps.get(0).left() ? Lists.reverse(walk) : walk;
  }

  private static List<Direction> steps(List<Offset> walk) {
    return Streams.zip(walk.stream(), walk.stream().skip(1), (from, to) -> to.from(from))
        .map(
            step ->
                Stream.of(Direction.values())
                    .filter(direction -> step.equals(new Offset(direction.dx(), direction.dy())))
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  public Direction heading() {
    return steps.get(0);
  }

  public int length() {
    return sites.size();
  }

  /** The direction from the site at one position to the next. */
  Direction step(int position) {
    return steps.get(position);
  }

  /** The legs of the site at one position that lie on the route, the one behind it first. */
  public List<Direction> innerLegs(int position) {
    List<Direction> legs = new ArrayList<>();
    if (position > 0) {
      legs.add(step(position - 1).opposite());
    }
    if (position < length() - 1) {
      legs.add(step(position));
    }
    return legs;
  }

  /** The link from the site at one position to the next. */
  public Link link(int position, UnitCell cell) {
    return cell.link(sites.get(position), step(position));
  }

  /** The smallest patch that holds a route within a plaquette. */
  public Patch patch() {
    return new Patch(sites.get(0), heading(), 2, length() - 1);
  }
}
