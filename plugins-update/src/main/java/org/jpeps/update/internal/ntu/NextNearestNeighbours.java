package org.jpeps.update.internal.ntu;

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
 * All sites that touch a patch, diagonally too, contracted exactly: the NNN cluster of King et al.,
 * Science 388, 199 (2025). It closes a loop round each corner. Its outer legs are closed by the
 * state's weights, or by a plain trace if it has none.
 *
 * <pre>
 *   C ─ N ─ N ─ C
 *   N ─ A ─ B ─ N
 *   C ─ N ─ N ─ C
 * </pre>
 *
 * These are the corners and edges of CTMRG, with χ = D².
 */
record NextNearestNeighbours(Ipeps state, TensorAlgebra algebra) implements Environment {
  @Override
  public Frame frame(Patch patch) {
    return Frame.ofCorners(patch, state.cell(), this::corner, this::edge, algebra);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return new NextNearestNeighbours(updated, algebra);
  }

  @Override
  public Environment moved(Direction axis) {
    return this;
  }

  /** The neighbour on one side, rotated as if that were north. */
  private Tensor edge(int site, Direction north) {
    int beyond = state.cell().neighbour(site, north);
    Tensor ket = state.tensor(beyond, north.right());
    return algebra.contract(
        "suldr, suLDR -> (lL)dD(rR)",
        ket,
        Bras.closing(ket, 1).scaled(1, state.weightsOn(beyond, north)));
  }

  /** Likewise the site to the north-west. */
  private Tensor corner(int site, Direction north) {
    int beyond = state.cell().neighbour(state.cell().neighbour(site, north), north.left());
    Tensor ket = state.tensor(beyond, north.right());
    Tensor bra =
        Bras.closing(ket, 1, 2)
            .scaled(1, state.weightsOn(beyond, north))
            .scaled(2, state.weightsOn(beyond, north.left()));
    return algebra.contract("suldr, sulDR -> (dD)(rR)", ket, bra);
  }
}
