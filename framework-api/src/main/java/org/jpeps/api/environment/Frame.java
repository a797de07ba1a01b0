package org.jpeps.api.environment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.jpeps.api.tensor.Tensor;

/**
 * Everything outside a {@link Patch}, as a ring of tensors with one for each leg that leaves it.
 * Around a link these are the paper's E1 to E6:
 *
 * <pre>
 *   ┌── 0 ── 1 ──┐
 *   5 ─ A ── B ─ 2
 *   └── 4 ── 3 ──┘
 * </pre>
 *
 * The ring runs clockwise from the north leg of the north-west site. Each edge has the indices
 * (previous edge, ket leg, bra leg, next edge). Its scale and phase mean nothing.
 *
 * @param edges 4 around a site, 6 around a link, 8 around a plaquette, and so on
 */
public record Frame(List<Tensor> edges) {
  /** Checks that the ring closes. */
  public Frame {
    edges = List.copyOf(edges);
    for (int i = 0; i < edges.size(); i++) {
      Tensor next = edges.get((i + 1) % edges.size());
      checkArgument(
          edges.get(i).rank() == 4 && edges.get(i).dimension(3) == next.dimension(0),
          "edge %s, %s, does not fit the next, %s",
          i,
          edges.get(i),
          next);
    }
  }

  /** An edge by its place in the ring, counted round and round in either direction. */
  public Tensor edge(int place) {
    return edges.get(Math.floorMod(place, edges.size()));
  }
}
