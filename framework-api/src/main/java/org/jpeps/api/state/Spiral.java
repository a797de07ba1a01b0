package org.jpeps.api.state;

import java.util.List;
import java.util.Locale;

/**
 * A frame in which the tensor at r is rotated by π q·r about an axis. A small cell then holds order
 * of any wave vector.
 *
 * @param qx the wave vector along the network's x, in units of π
 * @param qy likewise along y
 * @param axis which of the site's three axes is rotated about
 */
public record Spiral(double qx, double qy, Axis axis) {
  /** One of a site's axes. */
  public enum Axis {
    /** The first. */
    X,
    /** The second. Turns of a spin about it are real. */
    Y,
    /** The third. */
    Z;

    /** Its place among a site's axes. */
    public int index() {
      return List.of(values()).indexOf(this);
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The turn at a position, in radians. */
  public double angle(int x, int y) {
    return Math.PI * (qx * x + qy * y);
  }

  /** The spiral as {@code lattice.spiral} spells it. */
  @Override
  public String toString() {
    return "{ q = [%s, %s], axis = %s }".formatted(qx, qy, axis);
  }
}
