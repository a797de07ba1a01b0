package org.jpeps.api.state;

import java.util.Comparator;

/**
 * A physical site, seen from some tensor. Offsets are ordered as one reads: north first, then west.
 *
 * @param dx how far east its tensor is
 * @param dy how far south
 * @param place its place within that tensor, from 0
 */
public record Offset(int dx, int dy, int place) implements Comparable<Offset> {
  private static final Comparator<Offset> READING =
      Comparator.comparingInt(Offset::dy)
          .thenComparingInt(Offset::dx)
          .thenComparingInt(Offset::place);

  /** The first site of a tensor, which also stands for the tensor itself. */
  public Offset(int dx, int dy) {
    this(dx, dy, 0);
  }

  /** The site's tensor. */
  public Offset tensor() {
    return new Offset(dx, dy);
  }

  /** The same site, seen from the tensor of another. */
  public Offset from(Offset origin) {
    return new Offset(dx - origin.dx, dy - origin.dy, place);
  }

  @Override
  public int compareTo(Offset other) {
    return READING.compare(this, other);
  }

  /** The offset as a term's {@code on} spells it. */
  @Override
  public String toString() {
    return "[" + dx + "," + dy + (place == 0 ? "" : "," + place) + "]";
  }
}
