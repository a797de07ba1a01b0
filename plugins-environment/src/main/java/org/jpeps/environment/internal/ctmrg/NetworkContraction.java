package org.jpeps.environment.internal.ctmrg;

import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;

/** A network in the corners and edges of its fixed point. */
record NetworkContraction(CornerTensors tensors, Convergence convergence)
    implements ContractsNetworks.Contraction {
  /** How far each entry of the first edges is from 1, so that they break any symmetry. */
  private static final double DISORDER = 0.5;

  static NetworkContraction of(
      Network network, DirectionalMoves moves, FixedPointSearch search, Seed seed) {
    RandomGenerator random = seed.stream("network boundary");
    CornerTensors start =
        CornerTensors.initial(
            network, (site, side) -> firstEdge(network.sites().get(site), side, random), moves);
    Workers workers = moves.renormalisation().workers();
    FixedPointSearch.Found<CornerTensors> found =
        search.run(
            new CornerIteration<>(start, moves.algebra(), workers),
            start,
            (before, after, enough) ->
                Collections.max(
                    workers.map(
                        network.cell().links(),
                        link -> around(link, before).minus(around(link, after)).norm())));
    return new NetworkContraction(found.environment(), found.convergence());
  }

  @Override
  public Frame frame(Patch patch) {
    return tensors.frame(patch);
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
    return tensors.cell().sites().stream().mapToDouble(this::logRatio).average().orElseThrow();
  }

  private double logRatio(int site) {
    int east = tensors.cell().neighbour(site, Direction.EAST);
    int south = tensors.cell().neighbour(site, Direction.SOUTH);
    int both = tensors.cell().neighbour(east, Direction.SOUTH);
    Frame ring = frame(new Patch(site, Direction.EAST, 1, 1));
    Network.Layers layers = tensors.network().sites().get(site);
    Tensor southEast = corner(site, Direction.SOUTH);
    return log(
            "alLb, buUo, idDa, suldr, sULDR, orRi ->",
            ring.edge(3),
            ring.edge(0),
            ring.edge(2),
            layers.ket(),
            layers.bra().conj(),
            ring.edge(1))
        + log(
            "ab, bc, cd, da ->",
            corner(both, Direction.NORTH),
            corner(south, Direction.EAST),
            southEast,
            corner(east, Direction.WEST))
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
    return Math.log(tensors.moves().algebra().contract(diagram, operands).get().abs());
  }

  private Tensor corner(int site, Direction side) {
    return tensors.corners().at(site, side);
  }

  private Tensor edge(int site, Direction side) {
    return tensors.edges().at(site, side);
  }

  /** The whole network with one link cut open, over its value. */
  private static Tensor around(Link link, CornerTensors tensors) {
    TensorAlgebra algebra = tensors.moves().algebra();
    Frame frame = tensors.frame(Patch.around(link));
    Tensor west = half(frame, 0, tensors.network().site(link.site(), link.heading()), algebra);
    Tensor east =
        half(
            frame,
            3,
            tensors.network().site(link.other(tensors.cell()), link.heading().opposite()),
            algebra);
    Complex value = algebra.contract("oirR, iorR ->", west, east).get();
    if (value.abs() == 0 || !Double.isFinite(value.abs())) {
      throw new NumericalException("the network's value in its environment is " + value.abs());
    }
    return algebra.contract("oirR, iolL -> rRlL", west, east).times(value.inverse());
  }

  private static Tensor half(Frame frame, int north, Network.Layers site, TensorAlgebra algebra) {
    return algebra.contract(
        "alLb, buUo, idDa, suldr, sULDR -> oirR",
        frame.edge(north - 1),
        frame.edge(north),
        frame.edge(north - 2),
        site.ket(),
        site.bra().conj());
  }

  private static Tensor firstEdge(Network.Layers site, Direction side, RandomGenerator random) {
    Leg ket = site.ket().leg(side.axis());
    Leg bra = site.bra().leg(side.axis());
    Tensor entries =
        Tensor.real(
            random
                .doubles((long) ket.dimension() * bra.dimension(), 1 - DISORDER, 1 + DISORDER)
                .toArray(),
            ket.dimension(),
            bra.dimension());
    return Blocks.part(entries, List.of(ket.dual(), bra), Charge.NONE).fused(0, 1, 1, 0);
  }
}
