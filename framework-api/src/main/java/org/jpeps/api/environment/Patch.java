package org.jpeps.api.environment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;

/**
 * A rectangle of sites, described as if its heading were east.
 *
 * @param site the site in its north-west corner
 * @param heading the direction that counts as east
 * @param width the sites along the heading: 1 to 3, or any number for {@link LargeFrames}
 * @param height the sites across it: from 1 to the width
 */
public record Patch(int site, Direction heading, int width, int height) {
  /** Checks the size. */
  public Patch {
    checkArgument(1 <= height && height <= width, "no %sx%s patch", width, height);
  }

  /** The two sites of a link, or the plaquette of a diagonal. */
  public static Patch around(Pair pair) {
    return new Patch(pair.site(), pair.heading(), 2, pair instanceof Diagonal ? 2 : 1);
  }

  /** The site {@code x} steps ahead of the first and {@code y} to the right. */
  public int siteAt(UnitCell cell, int x, int y) {
    return cell.walk(cell.walk(site, heading, x), heading.right(), y);
  }

  /** The legs that leave the patch, in the order of a {@link Frame}'s edges. */
  public List<Leg> outline(UnitCell cell) {
    List<Leg> legs = new ArrayList<>();
    int at = site;
    Direction along = heading;
    for (int side = 0; side < 4; side++) {
      int length = side % 2 == 0 ? width : height;
      for (int step = 0; step < length; step++) {
        legs.add(new Leg(cell.walk(at, along, step), along.left()));
      }
      at = cell.walk(at, along, length - 1);
      along = along.right();
    }
    return legs;
  }

  /**
   * One leg of one site.
   *
   * @param site the site
   * @param side the leg's true direction, whatever the patch's heading
   */
  public record Leg(int site, Direction side) {}
}
