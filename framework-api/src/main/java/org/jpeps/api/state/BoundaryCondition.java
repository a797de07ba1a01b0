package org.jpeps.api.state;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;

/**
 * What closes the legs of a finite piece of a {@link Network}. Where the network breaks a symmetry,
 * it selects one of the ordered states.
 *
 * @param edges for each site and each of its sides in turn, an edge (1, ket, bra, 1)
 */
public record BoundaryCondition(List<Tensor> edges) {
  /** How far each entry of a generic edge is from 1. */
  private static final double DISORDER = 0.5;

  /** Copies the list. */
  public BoundaryCondition {
    edges = List.copyOf(edges);
  }

  /** From the edge on each side of each site. */
  public static BoundaryCondition of(UnitCell cell, BiFunction<Integer, Direction, Tensor> edge) {
    return new BoundaryCondition(
        cell.sites().stream()
            .flatMap(site -> Stream.of(Direction.values()).map(side -> edge.apply(site, side)))
            .toList());
  }

  /** Each ket joined to its bra where they are one tensor, and otherwise no special edge. */
  public static BoundaryCondition generic(Network network) {
    return of(
        network.cell(), (site, side) -> closing(network.sites().get(site), side).fused(0, 1, 1, 0));
  }

  /** The matrix (ket, bra) of {@link #generic} on one leg. */
  public static Tensor closing(Network.Layers site, Direction side) {
    Leg ket = site.ket().leg(side.axis());
    if (site.isNorm()) {
      return Bras.joining(ket);
    }
    Leg bra = site.bra().leg(side.axis());
    double[] entries =
        new Seed(0)
            .stream("network boundary")
                .doubles((long) ket.dimension() * bra.dimension(), 1 - DISORDER, 1 + DISORDER)
                .toArray();
    return Blocks.part(
        Tensor.real(entries, ket.dimension(), bra.dimension()),
        List.of(ket.dual(), bra),
        Charge.NONE);
  }

  /** The edge on one side of a site. */
  public Tensor at(int site, Direction side) {
    return edges.get(Direction.values().length * site + side.axis() - 1);
  }
}
