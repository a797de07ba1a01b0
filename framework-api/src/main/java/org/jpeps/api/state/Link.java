package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A leg shared by two neighbouring tensors.
 *
 * @param site the tensor at its west or north end
 * @param heading east or south, towards the other end
 */
public record Link(int site, Direction heading) implements Pair {
  /** Checks the heading. */
  public Link {
    checkArgument(heading.isEastOrSouth(), "a link heads east or south, not %s", heading);
  }

  @Override
  public int other(UnitCell cell) {
    return cell.neighbour(site, heading);
  }
}
