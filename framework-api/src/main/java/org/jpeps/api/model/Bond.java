package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * Two physical sites that interact, seen from the tensor of the first. The second may be in the
 * same tensor, a neighbour, or across a plaquette.
 *
 * @param names what terms may call this bond, the most specific name first
 * @param from the first site's place within its tensor, from 0
 * @param to the second site's place within its tensor
 * @param dx how far east the second tensor is: −1, 0 or 1
 * @param dy how far south the second tensor is: −1, 0 or 1
 */
public record Bond(List<String> names, int from, int to, int dx, int dy) {
  /** Checks that the bond has a name and joins two different sites within reach. */
  public Bond {
    names = List.copyOf(names);
    checkArgument(!names.isEmpty(), "a bond needs a name");
    checkArgument(Math.abs(dx) <= 1 && Math.abs(dy) <= 1, "bond %s reaches too far", names);
    checkArgument(dx != 0 || dy != 0 || from != to, "bond %s joins a site to itself", names);
  }
}
