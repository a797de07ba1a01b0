package org.jpeps.environment.internal.mps;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jpeps.api.Workers;
import org.jpeps.api.decomposition.Request;
import org.jpeps.api.decomposition.TruncatedDecomposition;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;

/**
 * Replaces the boundary ahead of a column by its best fit to the column times the boundary behind.
 * At the fixed point these are the equations of Zauner-Stauber et al. They are iterated as a power
 * method, which stays stable where the column is not Hermitian.
 *
 * <pre>
 *   ┌──── N ────┐              ┌──── N ────┐
 *   C     │     o              C     │     o
 *   A ─── a ─── r R   = AC′    │     │         = C′
 *   │     │     i              │     │     i
 *   └──── S ────┘              └──── S ────┘
 * </pre>
 *
 * N and S are the channel's fixed points, between the old boundary's isometries and the conjugates
 * of the new one's. Each picture costs χ³D⁴ + χ²D⁶d. A site's tensor is its isometry from the
 * south.
 */
record VariationalMoves(
    TensorAlgebra algebra,
    Densities densities,
    Channels channels,
    Workers workers,
    TruncatedDecomposition decomposition,
    Request resizing,
    CanonicalMoves canonical)
    implements BoundaryMoves {
  /**
   * The names of what a site keeps: its isometry from the north, C on its northern link, N and S.
   */
  private static final String FROM_NORTH = "isometry";

  static final String BOND = "bond";
  private static final String NORTH = "above";
  private static final String SOUTH = "below";

  /** The residual of N and S: for a single move, and in a search, whose later sweeps mend it. */
  private static final double TIGHT = 1e-9;

  private static final double LOOSE = 3e-2;

  /** N with its C, and S, on either side of one row. */
  private record Ends(Tensor north, Tensor south) {}

  /** New ends for the link below a row, and what their truncation dropped. */
  private record Resized(Tensor north, Tensor south, double discardedWeight, boolean endsEarly) {}

  @Override
  public List<MpsSite> absorb(BoundaryMps old, Move move, Accuracy accuracy) {
    List<List<Tensor>> fixed =
        workers.map(List.of(true, false), north -> fixedPoints(old, move, north, accuracy));
    List<Ends> found =
        workers.map(
            move.rows(),
            row ->
                new Ends(
                    algebra.contract(
                        "cb, buUo -> cuUo", bond(old.behind(move, row)), fixed.get(0).get(row)),
                    fixed.get(1).get(row)));
    if (accuracy == Accuracy.HOLDING) {
      return fitted(
          old,
          move,
          found,
          row -> old.ahead(move, row).discardedWeight(),
          row -> Map.of(NORTH, fixed.get(0).get(row), SOUTH, fixed.get(1).get(row)));
    }
    List<Resized> local = workers.map(move.rows(), row -> resized(old, move, row, found));
    List<Resized> below =
        local.stream().anyMatch(Resized::endsEarly) ? exactlyResized(old, move) : local;
    return fitted(
        old,
        move,
        Lists.transform(
            move.rows(), row -> new Ends(at(below, row - 1).north(), below.get(row).south())),
        row -> below.get(row).discardedWeight(),
        row -> Map.of());
  }

  /**
   * N or S for each row. They come from the tensors that the old boundaries belong to, whose links
   * fit both. While the gauges hold, one more period keeps up with the boundary's own change.
   */
  private List<Tensor> fixedPoints(BoundaryMps old, Move move, boolean north, Accuracy accuracy) {
    List<Integer> rows = north ? move.rows() : Lists.reverse(move.rows());
    List<Channels.Column> period =
        rows.stream()
            .map(
                row -> {
                  Network.Layers site =
                      old.network()
                          .site(
                              move.site(row),
                              north ? move.heading().right() : move.heading().left());
                  return north
                      ? new Channels.Column(
                          facing(fromNorth(old.ahead(move, row)), 1),
                          List.of(site),
                          fromNorth(old.behind(move, row)))
                      : new Channels.Column(
                          old.behind(move, row).tensor(),
                          List.of(site),
                          facing(old.ahead(move, row).tensor(), 3));
                })
            .toList();
    Tensor last = old.ahead(move, rows.get(0)).kept().get(north ? NORTH : SOUTH);
    // Ends that have not converged move again in the next sweep, which the stopping rule sees.
    List<Tensor> ends =
        last != null && accuracy == Accuracy.HOLDING
            ? channels.furtherEnds(period, last)
            : channels
                .westEnds(period, Optional.empty(), accuracy == Accuracy.TRACKING ? TIGHT : LOOSE)
                .tensors();
    return north ? ends : Lists.reverse(ends);
  }

  /**
   * Lets a link's dimension and sectors change, by the SVD of its two rows. The old ends are left
   * for the sites' outer links.
   */
  private Resized resized(BoundaryMps old, Move move, int row, List<Ends> ends) {
    Tensor upper = old.behind(move, row).tensor();
    Network.Layers site = move.layers(row);
    Network.Layers below = move.layers(row + 1).map(Direction.NORTH::orient);
    int down = Direction.SOUTH.axis();
    List<Leg> cut = List.of(upper.leg(0), site.ket().leg(down), site.bra().leg(down).dual());
    try (Scratch scratch = algebra.scratch()) {
      Tensor north =
          scratch.contract(
              "ilLb, buUo, suldr, sULDR -> (idD)(Rro)",
              upper,
              ends.get(row).north(),
              site.ket(),
              site.bra().conj());
      Tensor south =
          scratch.contract(
              "ilLb, buUo, suldr, sULDR -> (orR)Ddi",
              at(ends, row + 1).south(),
              old.behind(move, row + 1).tensor(),
              below.ket(),
              below.bra().conj());
      TruncatedDecomposition.Images found =
          decomposition.images(north, south.fused(1, 3), south.legs().subList(1, 4), resizing);
      return new Resized(
          found.north().split(1, cut).permute(1, 2, 3, 0),
          found.south().split(1, Lists.transform(cut, Leg::dual)).permute(0, 2, 3, 1),
          found.discardedWeight(),
          found.north().dimension(0) < 0.8 * resizing.truncation().maxRank());
    }
  }

  /**
   * Two rows cannot see a correlation that only passes through them, and their values then end
   * early. The whole column can. That costs χ³D⁶, at a χ that is then small.
   */
  private List<Resized> exactlyResized(BoundaryMps old, Move move) {
    return canonical.linksBelow(old, move).stream()
        .map(
            link ->
                new Resized(
                    link.forSouth().scaled(3, link.values().sqrt()),
                    link.forNorth().scaled(3, link.values().sqrt()).permute(3, 1, 2, 0),
                    link.discarded(),
                    false))
        .toList();
  }

  private List<MpsSite> fitted(
      BoundaryMps old,
      Move move,
      List<Ends> ends,
      IntToDoubleFunction discarded,
      IntFunction<Map<String, Tensor>> further) {
    List<Svd> below =
        workers.map(
            move.rows(),
            row ->
                algebra.svd(
                    algebra
                        .contract(
                            "idDa, adDo -> io", ends.get(row).south(), at(ends, row + 1).north())
                        .normalized()));
    return workers.map(
        move.rows(),
        row -> {
          Tensor centre =
              densities.pastColumn(
                  old.behind(move, row).tensor(),
                  ends.get(row).north(),
                  ends.get(row).south(),
                  move.layers(row).ket(),
                  move.layers(row).bra());
          Svd above = at(below, row - 1);
          Map<String, Tensor> kept = new HashMap<>(further.apply(row));
          kept.put(BOND, algebra.multiply(above.leftHalf(), above.rightHalf()));
          kept.put(
              FROM_NORTH,
              algebra
                  .multiply(
                      isometry(below.get(row)).adjoint(), isometry(algebra.svd(centre.fused(1, 3))))
                  .split(1, centre.legs().subList(1, 4)));
          return new MpsSite(
              algebra
                  .multiply(isometry(algebra.svd(centre.fused(3, 1))), isometry(above).adjoint())
                  .split(0, centre.legs().subList(0, 3)),
              below.get(row).values(),
              discarded.applyAsDouble(row),
              true,
              kept);
        });
  }

  private Tensor isometry(Svd polar) {
    return algebra.multiply(polar.u(), polar.vh());
  }

  /** The conjugate of an isometry whose rows are so many of its indices, as an east edge. */
  private static Tensor facing(Tensor isometry, int rows) {
    List<Leg> duals = Lists.transform(isometry.legs(), Leg::dual);
    return Bras.ofMatrix(isometry.fused(rows, 4 - rows))
        .split(1, duals.subList(rows, 4))
        .split(0, duals.subList(0, rows))
        .permute(3, 1, 2, 0);
  }

  /** A boundary that has not moved yet is a product, and has one isometry for both ways. */
  private static Tensor fromNorth(MpsSite site) {
    return site.kept().getOrDefault(FROM_NORTH, site.tensor());
  }

  private static Tensor bond(MpsSite site) {
    return site.kept().getOrDefault(BOND, Blocks.identity(site.tensor().leg(3).dual()));
  }

  private static <T> T at(List<T> period, int row) {
    return period.get(Math.floorMod(row, period.size()));
  }
}
