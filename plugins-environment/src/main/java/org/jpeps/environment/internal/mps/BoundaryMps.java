package org.jpeps.environment.internal.mps;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jpeps.api.Doubt;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;
import org.jpeps.environment.internal.fixedpoint.SublatticeRotation;

/**
 * For each side of each site, the tensor of the MPS that stands for the half-plane on that side. A
 * patch is framed by the two boundaries along its heading, and closed at both ends by the fixed
 * points of the channel between them.
 */
final class BoundaryMps {
  private final Network network;
  private final Sides<MpsSite> sites;
  private final BoundaryMoves moves;
  private final Channels channels;
  private final Workers workers;
  private final Map<Lane, Tensor> hints;
  private final Map<Lane, Supplier<List<Tensor>>> ends = new ConcurrentHashMap<>();
  private final AtomicBoolean someEndUnconverged = new AtomicBoolean();

  /** The channel of some rows, named by the lowest-numbered site of its northern one. */
  record Lane(int site, Direction heading, int height) {}

  BoundaryMps(
      Network network,
      Sides<MpsSite> sites,
      BoundaryMoves moves,
      Channels channels,
      Workers workers) {
    this(network, sites, moves, channels, workers, new ConcurrentHashMap<>());
  }

  private BoundaryMps(
      Network network,
      Sides<MpsSite> sites,
      BoundaryMoves moves,
      Channels channels,
      Workers workers,
      Map<Lane, Tensor> hints) {
    this.hints = hints;
    this.network = network;
    this.sites = sites;
    this.moves = moves;
    this.channels = channels;
    this.workers = workers;
  }

  Network network() {
    return network;
  }

  Map<String, Tensor> tensors() {
    Map<String, Tensor> stored = new HashMap<>();
    sites.forEachNamed((name, site) -> site.store(name, stored));
    return stored;
  }

  List<Doubt> doubts() {
    return someEndUnconverged.get() || !sites.entries().stream().allMatch(MpsSite::optimal)
        ? List.of(
            Doubt.of(
                Doubt.UNCONVERGED,
                "Arnoldi's method did not find the leading eigenvector of a transfer matrix of the boundary MPS, as happens when its leading eigenvalues are nearly equal in size. Try environment.type = ctm, or a larger lattice.cell"))
        : List.of();
  }

  Sides<MpsSite> sites() {
    return sites;
  }

  /** The tensor that a move absorbs in one row. */
  MpsSite behind(Move move, int row) {
    return sites.at(move.site(row), move.heading().opposite());
  }

  /** The tensor that it replaces. */
  MpsSite ahead(Move move, int row) {
    return sites.at(
        network.cell().neighbour(move.site(row), move.heading()), move.heading().opposite());
  }

  int largestChi() {
    return sites.entries().stream().mapToInt(site -> site.schmidt().size()).max().orElseThrow();
  }

  boolean isTiled() {
    return sites.equals(sites.tiled(network.cell()));
  }

  BoundaryMps tiledAround(Network other) {
    return new BoundaryMps(other, sites.tiled(other.cell()), moves, channels, workers);
  }

  boolean isCatState() {
    return sites.entries().stream().map(MpsSite::schmidt).anyMatch(CatStates::showIn);
  }

  Frame frame(Patch patch) {
    UnitCell cell = network.cell();
    Direction east = patch.heading();
    int southEast = patch.siteAt(cell, patch.width() - 1, patch.height() - 1);
    List<Tensor> ring = new ArrayList<>();
    for (int x = 0; x < patch.width(); x++) {
      ring.add(sites.at(patch.siteAt(cell, x, 0), east.left()).tensor());
    }
    ring.addAll(westEnd(southEast, east.opposite(), patch.height()));
    for (int x = patch.width() - 1; x >= 0; x--) {
      ring.add(sites.at(patch.siteAt(cell, x, patch.height() - 1), east.right()).tensor());
    }
    ring.addAll(westEnd(patch.site(), east, patch.height()));
    return new Frame(ring);
  }

  BoundaryMps advanced(Network updated, List<Link> changed) {
    return after(Move.across(network, updated, changed), Accuracy.TRACKING).around(updated);
  }

  BoundaryMps swept(Accuracy accuracy) {
    return moved(Direction.EAST, accuracy).moved(Direction.SOUTH, accuracy);
  }

  BoundaryMps around(Network other) {
    return new BoundaryMps(other, sites, moves, channels, workers);
  }

  /**
   * The same, with the channels' fixed points sought from those in a table, which then gets its
   * own.
   */
  BoundaryMps hinted(Map<Lane, Tensor> table) {
    return new BoundaryMps(network, sites, moves, channels, workers, table);
  }

  /** The same with other values for its {@link #tensors}. */
  BoundaryMps with(Map<String, Tensor> stored) {
    Sides<MpsSite> values = Sides.ofNamed(network.cell(), name -> MpsSite.restored(name, stored));
    return new BoundaryMps(
        network,
        Sides.of(
            network.cell(),
            (site, side) ->
                new MpsSite(
                    values.at(site, side).tensor(),
                    sites.at(site, side).schmidt(),
                    sites.at(site, side).discardedWeight(),
                    sites.at(site, side).optimal(),
                    values.at(site, side).kept())),
        moves,
        channels,
        workers);
  }

  /** The largest change of a Schmidt value. */
  double distanceTo(BoundaryMps other) {
    return Streams.zip(
            sites.entries().stream(),
            other.sites.entries().stream(),
            (own, others) -> StoppingRule.distance(own.schmidt(), others.schmidt()))
        .max(Double::compare)
        .orElseThrow();
  }

  BoundaryMps moved(Direction axis, Accuracy accuracy) {
    BoundaryMps current = this;
    for (List<Move> round : Move.rounds(network, axis)) {
      current = current.after(round, accuracy);
    }
    return current;
  }

  private BoundaryMps after(List<Move> round, Accuracy accuracy) {
    Function<Move, List<MpsSite>> absorb = move -> moves.absorb(this, move, accuracy);
    List<List<MpsSite>> results =
        SublatticeRotation.survivesHalfTurn(
                network.cell(), round, (site, side) -> sites.at(site, side).tensor())
            ? Collections.nCopies(round.size(), absorb.apply(round.get(0)))
            : workers.map(round, absorb);
    Sides<MpsSite> next = sites;
    for (int i = 0; i < round.size(); i++) {
      Move move = round.get(i);
      for (int row : move.rows()) {
        next =
            next.with(
                network.cell().neighbour(move.site(row), move.heading()),
                move.heading().opposite(),
                results.get(i).get(row));
      }
    }
    return new BoundaryMps(network, next, moves, channels, workers);
  }

  private List<Tensor> westEnd(int site, Direction heading, int height) {
    UnitCell cell = network.cell();
    Lane lane = new Lane(Collections.min(cell.line(site, heading)), heading, height);
    List<Integer> line = cell.line(lane.site(), heading);
    Supplier<List<Tensor>> found =
        ends.computeIfAbsent(
            lane,
            key ->
                Suppliers.memoize(
                    () -> {
                      PeriodicMap.FixedPoint all =
                          channels.westEnds(
                              line.stream().map(top -> column(top, lane)).toList(),
                              Optional.ofNullable(hints.get(lane)),
                              Channels.TOLERANCE);
                      someEndUnconverged.compareAndSet(false, !all.converged());
                      hints.put(lane, all.tensors().get(0));
                      return all.tensors();
                    }));
    return channels.asEdges(found.get().get(line.indexOf(site)));
  }

  Channels.Column column(int top, Lane lane) {
    Direction east = lane.heading();
    List<Integer> rows =
        IntStream.range(0, lane.height())
            .mapToObj(y -> network.cell().walk(top, east.right(), y))
            .toList();
    return new Channels.Column(
        sites.at(top, east.left()).tensor(),
        rows.stream().map(site -> network.site(site, east)).toList(),
        sites.at(rows.get(lane.height() - 1), east.right()).tensor());
  }
}
