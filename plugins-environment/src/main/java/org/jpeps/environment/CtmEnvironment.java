package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Four corners and four edges around every site.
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
 * after the edge that follows it, so turning the picture only renames the sides.
 *
 * @param cuts for each heading, what the last move found between a site and the one to its right
 */
record CtmEnvironment(
    Ipeps state,
    Sides<Tensor> corners,
    Sides<Tensor> edges,
    Sides<Optional<Cut>> cuts,
    CtmMoves moves)
    implements CornerSearch.Corners<CtmEnvironment>, OneTensor.Tileable {

  static CtmEnvironment blank(Ipeps state, CtmMoves moves) {
    UnitCell cell = state.cell();
    return new CtmEnvironment(
        state,
        Sides.of(cell, (site, side) -> Tensor.identity(1)),
        Sides.of(cell, (site, side) -> Branches.farEdge(state, site, side)),
        Sides.of(cell, (site, side) -> Optional.empty()),
        moves);
  }

  @Override
  public CtmEnvironment tiledAround(Ipeps other) {
    return new CtmEnvironment(
        other,
        corners.tiled(other.cell()),
        edges.tiled(other.cell()),
        cuts.tiled(other.cell()),
        moves);
  }

  static CtmEnvironment restored(Ipeps state, Map<String, Tensor> stored, CtmMoves moves) {
    return new CtmEnvironment(
        state,
        Sides.ofNamed(state.cell(), name -> requireNonNull(stored.get("corner/" + name))),
        Sides.ofNamed(state.cell(), name -> requireNonNull(stored.get("edge/" + name))),
        Sides.ofNamed(
            state.cell(),
            name -> Optional.ofNullable(stored.get("basis/" + name)).map(Cut::ofBasis)),
        moves);
  }

  @Override
  public Map<String, Tensor> tensors() {
    Map<String, Tensor> stored = new HashMap<>();
    corners.forEachNamed((name, corner) -> stored.put("corner/" + name, corner));
    edges.forEachNamed((name, edge) -> stored.put("edge/" + name, edge));
    cuts.forEachNamed(
        (name, cut) -> cut.ifPresent(known -> stored.put("basis/" + name, known.basis())));
    return stored;
  }

  @Override
  public Frame frame(Patch patch) {
    return frame(patch, state.cell(), corners::at, edges::at, moves.algebra());
  }

  /** The ring around a patch, from the corner and the edge on each side of each site. */
  static Frame frame(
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

  @Override
  public CtmEnvironment advanced(Ipeps updated, List<Link> changed) {
    return moves
        .apply(
            this,
            Move.across(state, updated, changed),
            isRough() ? Accuracy.ROUGH : Accuracy.TRACKING)
        .around(updated);
  }

  @Override
  public boolean isRough() {
    return moves.rounding().suits(this);
  }

  @Override
  public CtmEnvironment moved(Direction axis) {
    return moved(axis, Accuracy.TRACKING);
  }

  /** Every boundary carried once through the cell. */
  @Override
  public CtmEnvironment swept(Accuracy accuracy) {
    return moved(Direction.EAST, accuracy).moved(Direction.SOUTH, accuracy);
  }

  /** The same tensors, to be moved from now on with another χ. */
  CtmEnvironment movedBy(CtmMoves other) {
    return new CtmEnvironment(state, corners, edges, cuts, other);
  }

  /** The same tensors around another state. */
  CtmEnvironment around(Ipeps other) {
    return new CtmEnvironment(other, corners, edges, cuts, moves);
  }

  @Override
  public int largestChi() {
    return edges.entries().stream().mapToInt(edge -> edge.dimension(0)).max().orElseThrow();
  }

  @Override
  public double truncationError() {
    return knownCuts().mapToDouble(Cut::discardedWeight).max().orElse(0);
  }

  @Override
  public boolean isBranched() {
    return knownCuts().map(Cut::values).anyMatch(Branches::areSummedIn);
  }

  Stream<Cut> knownCuts() {
    return cuts.entries().stream().flatMap(Optional::stream);
  }

  private CtmEnvironment moved(Direction axis, Accuracy accuracy) {
    CtmEnvironment current = this;
    for (List<Move> round : Move.rounds(state, axis)) {
      current = moves.apply(current, round, accuracy);
    }
    return current;
  }

  @Override
  public List<Tensor> boundary() {
    return ImmutableList.copyOf(Iterables.concat(corners.entries(), edges.entries()));
  }

  @Override
  public CtmEnvironment withBoundary(List<Tensor> tensors) {
    List<List<Tensor>> halves = Lists.partition(tensors, tensors.size() / 2);
    return new CtmEnvironment(
        state, new Sides<>(halves.get(0)), new Sides<>(halves.get(1)), cuts, moves);
  }

  @Override
  public boolean isTiled() {
    return edges.equals(edges.tiled(state.cell()));
  }

  @Override
  public List<Tensor> turns() {
    return isTiled() ? OneTensor.turns(state, largestChi(), moves.algebra()) : List.of();
  }

  boolean hasMoreRankThan(CtmEnvironment other) {
    return Streams.zip(
            edges.entries().stream(),
            other.edges.entries().stream(),
            (own, others) -> own.dimension(0) > others.dimension(0))
        .anyMatch(more -> more);
  }
}
