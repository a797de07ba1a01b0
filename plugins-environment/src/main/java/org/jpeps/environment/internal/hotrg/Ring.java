package org.jpeps.environment.internal.hotrg;

import java.util.List;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Sides;

/** The blocks and strips around each site, closed at the boundary, as corners and edges. */
record Ring(UnitCell cell, Sides<Tensor> corners, Sides<Tensor> edges, TensorAlgebra algebra) {
  Frame frame(Patch patch) {
    return Frame.ofCorners(patch, cell, corners::at, edges::at, algebra);
  }

  /** From the single sites, and the blocks after some doublings. */
  static Ring of(
      Network network,
      CoarseGrainedTensors sites,
      CoarseGrainedTensors blocks,
      TensorAlgebra algebra) {
    UnitCell cell = network.cell();
    Sides<Tensor> corners =
        Sides.of(
            cell,
            (site, side) -> {
              int block = start(start(site, side, blocks), side.left(), blocks);
              return algebra.contract(
                  "uldr, u, l -> dr",
                  rotated(blocks.blocks().get(block), side),
                  blocks.beyond().at(block, side).closure(),
                  blocks.beyond().at(block, side.left()).closure());
            });
    Sides<Tensor> edges =
        Sides.of(
            cell,
            (site, side) -> {
              Tensor strip =
                  (side.dx() == 0 ? blocks.columns() : blocks.rows())
                      .get(start(site, side, blocks));
              Tensor end =
                  sites.beyond().at(cell.walk(site, side, extent(side, blocks)), side).closure();
              Network.Layers layers = network.sites().get(site);
              return algebra
                  .contract("uldr, u -> ldr", rotated(strip, side), end)
                  .split(1, List.of(layers.ket().leg(side.axis()), layers.bra().leg(side.axis())));
            });
    return new Ring(cell, corners, edges, algebra);
  }

  /** The north-west site of what lies on one side of a site. */
  private static int start(int site, Direction side, CoarseGrainedTensors blocks) {
    return blocks.cell().walk(site, side, side.dx() + side.dy() > 0 ? 1 : extent(side, blocks));
  }

  private static int extent(Direction side, CoarseGrainedTensors blocks) {
    return side.dx() == 0 ? blocks.height() : blocks.width();
  }

  private static Tensor rotated(Tensor block, Direction north) {
    return north.right().orient(block.fused(0, 1, 1, 1, 1)).fused(2, 1, 1, 1);
  }
}
