package org.jpeps.update.internal.ntu;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The neighbours of a patch, contracted exactly. They are joined where they touch, and their other
 * legs are closed by the state's weights, or by a plain trace if it has none.
 *
 * <pre>
 *        N ─ N
 *    N ─ A ─ B ─ N
 *        N ─ N
 * </pre>
 */
record NearestNeighbours(Ipeps state, TensorAlgebra algebra) implements Environment {
  @Override
  public Frame frame(Patch patch) {
    List<Patch.Leg> legs = patch.outline(state.cell());
    List<Tensor> edges = new ArrayList<>();
    for (int i = 0; i < legs.size(); i++) {
      Direction side = legs.get(i).side();
      boolean touchesPrevious = i > 0 && legs.get(i - 1).side() == side;
      boolean touchesNext = i + 1 < legs.size() && legs.get(i + 1).side() == side;
      edges.add(
          edge(
              state.cell().neighbour(legs.get(i).site(), side),
              side,
              touchesPrevious,
              touchesNext));
    }
    return new Frame(edges);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return new NearestNeighbours(updated, algebra);
  }

  @Override
  public Environment moved(Direction axis) {
    return this;
  }

  /** One neighbour with its bra, rotated as if it lay north of the patch. */
  private Tensor edge(int site, Direction north, boolean touchesPrevious, boolean touchesNext) {

    Tensor ket = state.tensor(site, north.right());

    Tensor bra =
        Bras.closing(
                ket,
                touchesPrevious
                    ? new int[] {1, 4}
                    : touchesNext ? new int[] {1, 2} : new int[] {1, 2, 4})
            .scaled(1, state.weightsOn(site, north));
    bra = touchesPrevious ? bra : bra.scaled(2, state.weightsOn(site, north.left()));
    bra = touchesNext ? bra : bra.scaled(4, state.weightsOn(site, north.right()));
    String rest = touchesPrevious ? "suLDr -> lLdD" : touchesNext ? "sulDR -> dDrR" : "sulDr -> dD";
    return algebra
        .contract("suldr, " + rest, ket, bra)
        .fused(touchesPrevious ? 2 : 0, 1, 1, touchesNext ? 2 : 0);
  }
}
