package org.jpeps.api.model;

import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;

/** Where a lattice's sites truly lie, in units of the distance between nearest neighbours. */
@FunctionalInterface
public interface Geometry {
  /** The site at one place within the tensor at (x, y). Sites repeat as the lattice's cells do. */
  Position of(int x, int y, int place);

  /** The mean displacement from one tensor to the next, on a cell that the lattice repeats with. */
  default Position step(UnitCell cell, Direction heading) {
    int steps = heading.dx() == 0 ? cell.height() : cell.width();
    Position far = of(steps * heading.dx(), steps * heading.dy(), 0).minus(of(0, 0, 0));
    return new Position(far.x() / steps, far.y() / steps);
  }

  /**
   * A point, or a displacement.
   *
   * @param x to the right
   * @param y downward, as on the network
   */
  record Position(double x, double y) {
    /** The displacement from another point. */
    public Position minus(Position other) {
      return new Position(x - other.x, y - other.y);
    }

    /** The distance from the origin. */
    public double length() {
      return Math.hypot(x, y);
    }
  }
}
