package org.jpeps.environment.internal.hotrg;

import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.SchmidtBasis;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;
import org.jpeps.environment.internal.fixedpoint.Sides;

/**
 * The network after some doublings. Each site is the north-west corner of a block, of a row as wide
 * and of a column as high, so any cell will do. All have the indices (north, west, south, east). A
 * leg across a single site is a ket's and a bra's, and any wider one is truncated.
 *
 * @param along the true direction that counts as east; the picture is mirrored after each doubling
 * @param width of a block, less whole periods of the cell
 * @param height likewise
 * @param beyond each side of each block
 * @param discardedWeight the most that any truncation has dropped
 */
record CoarseGrainedTensors(
    UnitCell cell,
    Direction along,
    int width,
    int height,
    List<Tensor> blocks,
    List<Tensor> rows,
    List<Tensor> columns,
    Sides<Outside> beyond,
    double discardedWeight) {
  /**
   * What stands for the rest of the network on one leg.
   *
   * @param closure the vector that ends the leg at the boundary
   * @param weights the matrix that gives its values their importance in a truncation
   */
  record Outside(Tensor closure, Tensor weights) {}

  /**
   * Single sites within a boundary. In ⟨ψ|ψ⟩ that is made of messages, whose weights make the
   * truncations ignore the links' gauge.
   */
  static CoarseGrainedTensors of(
      Network network, BoundaryCondition boundary, TensorAlgebra algebra) {
    List<Tensor> sites =
        network.sites().stream()
            .map(
                site ->
                    algebra.contract(
                        "suldr, sULDR -> (uU)(lL)(dD)(rR)", site.ket(), site.bra().conj()))
            .toList();
    Sides<Outside> beyond =
        Sides.of(
            network.cell(),
            (site, side) -> {
              Tensor edge = boundary.at(site, side);
              if (!network.sites().get(site).isNorm()) {
                return new Outside(edge.fused(4), Tensor.identity(edge.size()));
              }
              Tensor root = SchmidtBasis.root(edge.fused(2, 2), algebra).transpose();
              return new Outside(edge.fused(4), root.kron(root.conj()));
            });
    return new CoarseGrainedTensors(
        network.cell(), Direction.EAST, 1, 1, sites, sites, sites, beyond, 0);
  }

  int chi() {
    return blocks.stream().flatMapToInt(block -> IntStream.of(block.shape())).max().orElseThrow();
  }

  /** Joins each block and row to the next, and mirrors the picture. */
  CoarseGrainedTensors doubled(Truncation truncation, TensorAlgebra algebra, Workers workers) {
    List<SchmidtBasis> above =
        workers.map(
            cell.sites(),
            site ->
                SchmidtBasis.of(
                    gram(down(site, -height), Direction.SOUTH, algebra),
                    gram(site, Direction.NORTH, algebra),
                    truncation,
                    algebra));
    List<Tensor> wider =
        workers.map(cell.sites(), site -> joined(blocks, site, height, above, algebra));
    List<Tensor> longer = workers.map(cell.sites(), site -> joined(rows, site, 1, above, algebra));
    Sides<Outside> mirrored =
        Sides.of(
            cell,
            (site, side) ->
                switch (side) {
                  case NORTH -> beyond.at(site, Direction.WEST);
                  case SOUTH -> beyond.at(next(site), Direction.EAST);
                  case WEST -> outside(site, Direction.NORTH, above.get(site), algebra);
                  case EAST ->
                      outside(site, Direction.SOUTH, above.get(down(site, height)), algebra);
                });
    return new CoarseGrainedTensors(
        cell,
        across(),
        height,
        2 * width % (cell.width() * cell.height()),
        mirrored(wider),
        mirrored(columns),
        mirrored(longer),
        mirrored,
        Math.max(
            discardedWeight,
            above.stream().mapToDouble(SchmidtBasis::discardedWeight).max().orElseThrow()));
  }

  /**
   * Two blocks and their conjugates, open on one side: χ⁶.
   *
   * <pre>
   *       u       v
   *   l ─ B ─ m ─ B ─ r
   *       d       e
   * </pre>
   */
  private Tensor gram(int site, Direction open, TensorAlgebra algebra) {
    Tensor west = weighted(site, open, Direction.WEST, algebra);
    Tensor east = weighted(next(site), open, Direction.EAST, algebra);
    return algebra.contract(
        "uldm, ulDM, vmer, vMEr -> (de)(DE)", west, west.conj(), east, east.conj());
  }

  /** A block with weights on its outer legs, and with the open side to the south. */
  private Tensor weighted(int site, Direction open, Direction end, TensorAlgebra algebra) {
    Tensor block = blocks.get(site);
    for (Direction side : List.of(open.opposite(), end)) {
      block = algebra.transform(block, side.axis() - 1, beyond.at(site, side).weights());
    }
    return open == Direction.SOUTH ? block : block.permute(2, 1, 0, 3);
  }

  /** The same two, with each pair of legs truncated to one: χ⁷. */
  private Tensor joined(
      List<Tensor> parts, int site, int rowCount, List<SchmidtBasis> above, TensorAlgebra algebra) {
    Tensor west = parts.get(site);
    Tensor east = parts.get(next(site));
    return algebra
        .contract(
            "uvp, uldm, vmer, deq -> plqr",
            above.get(site).forSecond().split(0, List.of(west.leg(0), east.leg(0))),
            west,
            east,
            above.get(down(site, rowCount)).forFirst().split(0, List.of(west.leg(2), east.leg(2))))
        .normalized();
  }

  private Outside outside(int site, Direction side, SchmidtBasis basis, TensorAlgebra algebra) {
    Tensor both =
        algebra.contract(
            "a, b -> (ab)", beyond.at(site, side).closure(), beyond.at(next(site), side).closure());
    return new Outside(
        algebra
            .contract(
                "c, ck -> k", both, side == Direction.NORTH ? basis.forFirst() : basis.forSecond())
            .normalized(),
        Tensor.identity(basis.values().size()));
  }

  private Direction across() {
    return along == Direction.EAST ? Direction.SOUTH : Direction.EAST;
  }

  private int next(int site) {
    return cell.walk(site, along, width);
  }

  private int down(int site, int steps) {
    return cell.walk(site, across(), steps);
  }

  private static List<Tensor> mirrored(List<Tensor> parts) {
    return parts.stream().map(part -> part.permute(1, 0, 3, 2)).toList();
  }
}
