package org.jpeps.api.state;

import org.jpeps.api.tensor.Tensor;

/**
 * A leg of a site tensor, whose indices are physical, north, west, south, east. x grows eastward
 * and y southward.
 *
 * <p>Algorithms are written once, heading east. {@link #orient} turns a tensor so that any other
 * heading looks the same, with north on the {@link #left} and south on the {@link #right}.
 */
public enum Direction {
  /** Up: towards smaller y. */
  NORTH(0, -1),
  /** Left: towards smaller x. */
  WEST(-1, 0),
  /** Down: towards larger y. */
  SOUTH(0, 1),
  /** Right: towards larger x. */
  EAST(1, 0);

  private final int dx;
  private final int dy;

  Direction(int dx, int dy) {
    this.dx = dx;
    this.dy = dy;
  }

  /** The change in x of one step. */
  public int dx() {
    return dx;
  }

  /** The change in y of one step. */
  public int dy() {
    return dy;
  }

  /** The index of this leg in a site tensor. */
  public int axis() {
    return switch (this) {
      case NORTH -> 1;
      case WEST -> 2;
      case SOUTH -> 3;
      case EAST -> 4;
    };
  }

  /** A quarter turn anticlockwise. */
  public Direction left() {
    return switch (this) {
      case NORTH -> WEST;
      case WEST -> SOUTH;
      case SOUTH -> EAST;
      case EAST -> NORTH;
    };
  }

  /** A half turn. */
  public Direction opposite() {
    return left().left();
  }

  /** A quarter turn clockwise. */
  public Direction right() {
    return opposite().left();
  }

  /** Turns a site tensor so that its leg in this direction becomes the east leg. */
  public Tensor orient(Tensor site) {
    return this == EAST
        ? site
        : site.permute(0, left().axis(), opposite().axis(), right().axis(), axis());
  }

  /** Whether a pair of tensors may be named by this heading. */
  boolean isEastOrSouth() {
    return this == EAST || this == SOUTH;
  }
}
