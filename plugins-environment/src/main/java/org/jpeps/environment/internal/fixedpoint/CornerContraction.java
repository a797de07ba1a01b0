package org.jpeps.environment.internal.fixedpoint;

import java.util.Arrays;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** A network among corners and edges, which are laid out as {@link Frame#ofCorners} takes them. */
public record CornerContraction(
    Network network,
    Sides<Tensor> corners,
    Sides<Tensor> edges,
    Convergence convergence,
    TensorAlgebra algebra)
    implements ContractsNetworks.Contraction {
  @Override
  public Frame frame(Patch patch) {
    return Frame.ofCorners(patch, network.cell(), corners::at, edges::at, algebra);
  }

  /** The eigenvalues of the product of four corners. */
  @Override
  public Spectrum entanglementSpectrum() {
    double[] values =
        algebra.eigenvalues(algebra.contract("ab, bc, cd, de -> ae", meeting(0))).stream()
            .mapToDouble(Complex::abs)
            .toArray();
    double sum = Arrays.stream(values).sum();
    return Spectrum.of(values).map(value -> value / sum);
  }

  /**
   * Baxter's ratio (J. Stat. Phys. 19, 461 (1978)), in which the scale of each corner and edge
   * cancels over the cell:
   *
   * <pre>
   *   C T C
   *   T a T   ×   C C   ÷   C T C   ÷   C C
   *   C T C       C C       C T C       T T
   *                                     C C
   * </pre>
   */
  @Override
  public double logValuePerSite() {
    return network.cell().sites().stream().mapToDouble(this::logRatio).average().orElseThrow();
  }

  private double logRatio(int site) {
    int east = network.cell().neighbour(site, Direction.EAST);
    int south = network.cell().neighbour(site, Direction.SOUTH);
    Frame ring = frame(new Patch(site, Direction.EAST, 1, 1));
    Network.Layers layers = network.sites().get(site);
    Tensor southEast = corner(site, Direction.SOUTH);
    return log(
            "alLb, buUo, idDa, suldr, sULDR, orRi ->",
            ring.edge(3),
            ring.edge(0),
            ring.edge(2),
            layers.ket(),
            layers.bra().conj(),
            ring.edge(1))
        + log("ab, bc, cd, da ->", meeting(site))
        - log(
            "ab, bkKc, cd, de, ekKf, fa ->",
            corner(south, Direction.NORTH),
            edge(south, Direction.NORTH),
            corner(south, Direction.EAST),
            southEast,
            edge(site, Direction.SOUTH),
            corner(site, Direction.WEST))
        - log(
            "ab, bc, ckKd, de, ef, fkKa ->",
            corner(east, Direction.NORTH),
            corner(site, Direction.EAST),
            edge(site, Direction.EAST),
            southEast,
            corner(east, Direction.WEST),
            edge(east, Direction.WEST));
  }

  private double log(String diagram, Tensor... operands) {
    return Math.log(algebra.contract(diagram, operands).get().abs());
  }

  /** The four corners that meet south-east of a site, clockwise. */
  private Tensor[] meeting(int site) {
    int east = network.cell().neighbour(site, Direction.EAST);
    return new Tensor[] {
      corner(network.cell().neighbour(east, Direction.SOUTH), Direction.NORTH),
      corner(network.cell().neighbour(site, Direction.SOUTH), Direction.EAST),
      corner(site, Direction.SOUTH),
      corner(east, Direction.WEST)
    };
  }

  private Tensor corner(int site, Direction side) {
    return corners.at(site, side);
  }

  private Tensor edge(int site, Direction side) {
    return edges.at(site, side);
  }
}
