package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Two tensors across a plaquette: one step ahead, then one to the right.
 *
 * @param site the northern tensor
 * @param heading east for the diagonal to the south-east, south for the one to the south-west
 */
public record Diagonal(int site, Direction heading) implements Pair {
  /** Checks the heading. */
  public Diagonal {
    checkArgument(heading.isEastOrSouth(), "a diagonal heads east or south");
  }

  @Override
  public int other(UnitCell cell) {
    return cell.neighbour(cell.neighbour(site, heading), heading.right());
  }
}
