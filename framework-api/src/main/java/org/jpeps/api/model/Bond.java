package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.SiteGroup;

/**
 * Two physical sites that interact, seen from the tensor of the first. The second may be in the
 * same tensor, or up to two tensors away along each axis.
 *
 * @param names what terms may call this bond, the most specific name first
 * @param from the first site's place within its tensor, from 0
 * @param to the second site's place within its tensor
 * @param dx how far east the second tensor is: −2 to 2
 * @param dy how far south the second tensor is: −2 to 2
 */
public record Bond(List<String> names, int from, int to, int dx, int dy) {
  /** Checks that the bond has a name and joins two different sites within reach. */
  public Bond {
    names = List.copyOf(names);
    checkArgument(!names.isEmpty(), "a bond needs a name");
    checkArgument(
        Math.max(Math.abs((long) dx), Math.abs((long) dy)) < SiteGroup.WINDOW,
        "bond %s reaches too far",
        names);
    checkArgument(dx != 0 || dy != 0 || from != to, "bond %s joins a site to itself", names);
  }

  List<Offset> ends() {
    return List.of(new Offset(0, 0, from), new Offset(dx, dy, to));
  }
}
