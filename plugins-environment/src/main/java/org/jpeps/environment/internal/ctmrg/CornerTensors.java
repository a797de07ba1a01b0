package org.jpeps.environment.internal.ctmrg;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.Sides;

/**
 * Four corners and four edges around every site of a network.
 *
 * <pre>
 *   corner(N) ── edge(N) ── corner(E)
 *      │            │           │
 *   edge(W) ───── site ───── edge(E)
 *      │            │           │
 *   corner(W) ── edge(S) ── corner(S)
 * </pre>
 *
 * Indices run clockwise: a corner has (in, out) and an edge (in, ket, bra, out). A corner is named
 * after the edge that follows it, so rotating the picture only renames the sides.
 *
 * @param cuts for each heading, what the last move found between a site and the one to its right
 */
record CornerTensors(
    Network network,
    Sides<Tensor> corners,
    Sides<Tensor> edges,
    Sides<LastProjection> cuts,
    DirectionalMoves moves)
    implements CornerIteration.Corners<CornerTensors> {
  /** With χ = 1, from an edge for each side of each site. */
  static CornerTensors initial(
      Network network, BiFunction<Integer, Direction, Tensor> edge, DirectionalMoves moves) {
    UnitCell cell = network.cell();
    return new CornerTensors(
        network,
        Sides.of(cell, (site, side) -> Tensor.identity(1)),
        Sides.of(cell, edge),
        Sides.of(cell, (site, side) -> LastProjection.NONE),
        moves);
  }

  static CornerTensors restored(
      Network network, Map<String, Tensor> stored, DirectionalMoves moves) {
    UnitCell cell = network.cell();
    return new CornerTensors(
        network,
        Sides.ofNamed(cell, name -> requireNonNull(stored.get("corner/" + name))),
        Sides.ofNamed(cell, name -> requireNonNull(stored.get("edge/" + name))),
        Sides.ofNamed(cell, name -> LastProjection.stored(stored.get("basis/" + name))),
        moves);
  }

  Map<String, Tensor> stored() {
    Map<String, Tensor> stored = new HashMap<>();
    corners.forEachNamed((name, corner) -> stored.put("corner/" + name, corner));
    edges.forEachNamed((name, edge) -> stored.put("edge/" + name, edge));
    cuts.forEachNamed(
        (name, cut) -> cut.warmStart().ifPresent(basis -> stored.put("basis/" + name, basis)));
    return stored;
  }

  UnitCell cell() {
    return network.cell();
  }

  Frame frame(Patch patch) {
    return Frame.ofCorners(patch, cell(), corners::at, edges::at, moves.algebra());
  }

  CornerTensors around(Network other) {
    return new CornerTensors(other, corners, edges, cuts, moves);
  }

  CornerTensors tiledAround(Network other) {
    return new CornerTensors(
        other,
        corners.tiled(other.cell()),
        edges.tiled(other.cell()),
        cuts.tiled(other.cell()),
        moves);
  }

  /** The same tensors, to be moved from now on with another χ. */
  CornerTensors movedBy(DirectionalMoves other) {
    return new CornerTensors(network, corners, edges, cuts, other);
  }

  CornerTensors moved(Direction axis, Accuracy accuracy) {
    CornerTensors current = this;
    for (List<Move> round : Move.rounds(network, axis)) {
      current = moves.apply(current, round, accuracy);
    }
    return current;
  }

  @Override
  public CornerTensors swept(Accuracy accuracy) {
    return moved(Direction.EAST, accuracy).moved(Direction.SOUTH, accuracy);
  }

  @Override
  public List<Tensor> boundary() {
    return ImmutableList.copyOf(Iterables.concat(corners.entries(), edges.entries()));
  }

  @Override
  public CornerTensors withBoundary(List<Tensor> tensors) {
    List<List<Tensor>> halves = Lists.partition(tensors, tensors.size() / 2);
    return new CornerTensors(
        network, new Sides<>(halves.get(0)), new Sides<>(halves.get(1)), cuts, moves);
  }

  @Override
  public int largestChi() {
    return edges.entries().stream().mapToInt(edge -> edge.dimension(0)).max().orElseThrow();
  }

  @Override
  public double truncationError() {
    return cuts.entries().stream().mapToDouble(LastProjection::discardedWeight).max().orElseThrow();
  }

  @Override
  public boolean maySpareSvd() {
    return cuts.entries().stream().allMatch(cut -> cut.forSouth().isPresent());
  }

  @Override
  public boolean hasSparedSvd() {
    return cuts.entries().stream().allMatch(LastProjection::followed);
  }

  @Override
  public int wantedChi() {
    return moves.renormalisation().truncation().maxRank();
  }

  boolean hasMoreRankThan(CornerTensors other) {
    return Streams.zip(
            edges.entries().stream(),
            other.edges.entries().stream(),
            (own, others) -> own.dimension(0) > others.dimension(0))
        .anyMatch(more -> more);
  }
}
