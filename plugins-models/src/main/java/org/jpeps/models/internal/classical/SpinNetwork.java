package org.jpeps.models.internal.classical;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The tensors of spins with a weight on each site and on each bond. */
final class SpinNetwork {
  /** Smaller singular values of a bond's weights are rounding. */
  private static final double ROUNDING = 1e-15;

  private final UnitCell cell;
  private final TensorAlgebra algebra;
  private final Map<Link, Factors> factors;
  private final List<Tensor> tensors;

  /** A bond's matrix as P Qᵀ, with P at its west or north end. */
  private record Factors(Tensor first, Tensor second) {}

  /**
   * Splits the bonds.
   *
   * @param sites for each, a vector of the weights of its states
   */
  SpinNetwork(
      UnitCell cell,
      Function<Link, Tensor> bonds,
      IntFunction<Tensor> sites,
      TensorAlgebra algebra) {
    this.cell = cell;
    this.algebra = algebra;
    this.factors = Maps.toMap(cell.links(), link -> split(bonds.apply(link)));
    this.tensors = cell.sites().stream().map(site -> tensor(site, sites.apply(site))).toList();
  }

  Ipeps weights() {
    return Ipeps.of(cell, tensors);
  }

  /** Outside, each spin is in any state with the same weight. */
  BoundaryCondition free() {
    return fixed(site -> OptionalInt.empty());
  }

  /** Outside, each spin is in a given state, or else free. */
  BoundaryCondition fixed(IntFunction<OptionalInt> states) {
    return BoundaryCondition.of(
        cell,
        (site, side) -> {
          int outside = cell.neighbour(site, side);
          Tensor factor = factor(outside, side.opposite());
          OptionalInt state = states.apply(outside);
          double[] allowed =
              IntStream.range(0, factor.dimension(0))
                  .mapToDouble(s -> state.orElse(s) == s ? 1 : 0)
                  .toArray();
          return algebra
              .contract("s, sk -> k", Tensor.real(allowed, allowed.length), factor)
              .fused(0, 1, 0, 0);
        });
  }

  /**
   * By the polar decomposition, so that a positive matrix has two equal factors, and the tensor the
   * square's symmetry. The links' basis is then close to that of the spins.
   */
  private Factors split(Tensor bond) {
    Svd all = algebra.svd(bond);
    Svd svd = all.leading(Math.max(1, all.values().rank(ROUNDING)));
    Tensor basis =
        svd.values().size() < all.values().size() ? Tensor.identity(svd.values().size()) : svd.vh();
    return new Factors(
        algebra.multiply(svd.leftHalf(), basis),
        algebra.multiply(basis.adjoint(), svd.rightHalf()).transpose());
  }

  private Tensor factor(int site, Direction side) {
    Factors bond = requireNonNull(factors.get(cell.link(site, side)));
    return cell.link(site, side).heading() == side ? bond.first() : bond.second();
  }

  private Tensor tensor(int site, Tensor weights) {
    return IntStream.range(0, weights.size())
        .mapToObj(
            s ->
                algebra
                    .contract(
                        "u, l, d, r -> uldr",
                        Stream.of(Direction.NORTH, Direction.WEST, Direction.SOUTH, Direction.EAST)
                            .map(side -> factor(site, side).slice(0, s, s + 1).reshape(-1))
                            .toArray(Tensor[]::new))
                    .times(weights.get(s))
                    .fused(0, 1, 1, 1, 1))
        .reduce((above, below) -> above.concat(0, below))
        .orElseThrow();
  }
}
