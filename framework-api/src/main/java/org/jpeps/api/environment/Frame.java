package org.jpeps.api.environment;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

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

  /**
   * The ring around a patch, from corners and edges as CTMRG has them. The indices of both run
   * clockwise.
   *
   * @param corners for a site and a side, the corner (in, out) before that side's edge
   * @param edges likewise the edge (in, ket, bra, out)
   */
  public static Frame ofCorners(
      Patch patch,
      UnitCell cell,
      BiFunction<Integer, Direction, Tensor> corners,
      BiFunction<Integer, Direction, Tensor> edges,
      TensorAlgebra algebra) {
    List<Patch.Leg> outline = patch.outline(cell);
    List<Tensor> ring = new ArrayList<>();
    for (int i = 0; i < outline.size(); i++) {
      Patch.Leg leg = outline.get(i);
      Tensor edge = edges.apply(leg.site(), leg.side());
      // The corners go into the two ends, which leaves the edges along the heading bare.
      if (leg.side() == patch.heading() || leg.side() == patch.heading().opposite()) {
        if (outline.get(i - 1).side() != leg.side()) {
          edge = algebra.contract("ia, akKo -> ikKo", corners.apply(leg.site(), leg.side()), edge);
        }
        if (outline.get((i + 1) % outline.size()).side() != leg.side()) {
          edge =
              algebra.contract(
                  "ikKa, ao -> ikKo", edge, corners.apply(leg.site(), leg.side().right()));
        }
      }
      ring.add(edge);
    }
    return new Frame(ring);
  }
}
