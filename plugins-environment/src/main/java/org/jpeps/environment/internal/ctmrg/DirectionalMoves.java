package org.jpeps.environment.internal.ctmrg;

import com.google.common.collect.Lists;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.Sides;
import org.jpeps.environment.internal.fixedpoint.SublatticeRotation;

/** The CTMRG move, written for the west boundary advancing east. */
record DirectionalMoves(Renormalisation renormalisation, SinglePrecision singlePrecision) {
  /** The new west side of the site ahead of an absorbed one. */
  private record Side(Tensor northCorner, Tensor edge, Tensor southCorner, LastProjection cut) {}

  /** A projection, with the legs (new χ, χ, ket, bra) of its halves apart. */
  record Projectors(Tensor forNorth, Tensor forSouth, LastProjection found) {}

  TensorAlgebra algebra() {
    return renormalisation.algebra();
  }

  /** Makes moves that do not depend on each other, all from the same environment. */
  CornerTensors apply(CornerTensors old, List<Move> moves, Accuracy accuracy) {
    List<List<Side>> results =
        SublatticeRotation.survivesHalfTurn(old.cell(), moves, old.corners()::at)
                && SublatticeRotation.survivesHalfTurn(old.cell(), moves, old.edges()::at)
            ? Collections.nCopies(moves.size(), absorb(old, moves.get(0), accuracy))
            : renormalisation.workers().map(moves, move -> absorb(old, move, accuracy));
    Sides<Tensor> corners = old.corners();
    Sides<Tensor> edges = old.edges();
    Sides<LastProjection> cuts = old.cuts();
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      Direction east = move.heading();
      for (int row : move.rows()) {
        Side side = results.get(i).get(row);
        int ahead = old.cell().neighbour(move.site(row), east);
        corners = corners.with(ahead, east.left(), side.northCorner());
        corners = corners.with(ahead, east.opposite(), side.southCorner());
        edges = edges.with(ahead, east.opposite(), side.edge());
        cuts = cuts.with(move.site(row), east, side.cut());
      }
    }
    return new CornerTensors(old.network(), corners, edges, cuts, old.moves());
  }

  /** For each row, the projectors on the cut below it. */
  List<Projectors> projectors(CornerTensors old, Move move, Accuracy accuracy) {
    return renormalisation
        .workers()
        .map(move.rows(), row -> projectorsBelow(old, move, row, accuracy));
  }

  private List<Side> absorb(CornerTensors old, Move move, Accuracy accuracy) {
    List<Projectors> below = projectors(old, move, accuracy);
    TensorAlgebra products = accuracy.isSingle() ? algebra().rough() : algebra();
    return renormalisation
        .workers()
        .map(
            move.rows(),
            row -> {
              int site = move.site(row);
              Projectors above = below.get(Math.floorMod(row - 1, below.size()));
              Network.Layers layers = scaled(move.layers(row), accuracy);
              Function<CornerNetwork.Piece, Tensor> tensors =
                  piece ->
                      switch (piece.role()) {
                        case CORNER -> old.corners().at(piece.site(), piece.side());
                        case EDGE -> old.edges().at(piece.site(), piece.side());
                        case KET -> layers.ket();
                        case BRA -> layers.bra().conj();
                        case FOR_NORTH ->
                            (piece.site() == site ? below.get(row) : above).forNorth();
                        case FOR_SOUTH ->
                            (piece.site() == site ? below.get(row) : above).forSouth();
                      };
              // A corner's values span many decades, and it costs little.
              List<Tensor> made =
                  Absorption.of(old.cell(), site, move.heading()).stream()
                      .map(
                          renewal ->
                              Absorption.made(
                                  renewal,
                                  tensors,
                                  renewal.diagram().equals(Absorption.EDGE) ? products : algebra()))
                      .toList();
              return new Side(made.get(0), made.get(1), made.get(2), below.get(row).found());
            });
  }

  private Projectors projectorsBelow(CornerTensors old, Move move, int row, Accuracy accuracy) {
    Direction west = move.heading().opposite();
    int site = move.site(row);
    int lastRank = old.edges().at(old.cell().neighbour(site, move.heading()), west).dimension(0);
    Network.Layers layers = move.layers(row);
    int down = Direction.SOUTH.axis();
    List<Leg> legs =
        List.of(
            old.edges().at(site, west).leg(0),
            layers.ket().leg(down),
            layers.bra().leg(down).dual());
    LastProjection last = old.cuts().at(site, move.heading());
    try (CornerCut cut =
        new CornerCut(
            new AroundCut(old, move, row, accuracy),
            last,
            renormalisation.request(accuracy, lastRank),
            Renormalisation.isSettled(accuracy),
            renormalisation.tools())) {
      Optional<Projection> followed =
          accuracy.sparesSvd()
              ? new ThinProjectors(algebra())
                  .oblique(cut.plain(), accuracy.isTracking() ? last.stored() : last)
              : Optional.empty();
      Projection projection = followed.orElseGet(() -> renormalisation.projector().at(cut));
      Projectors found =
          new Projectors(
              projection.forNorth().split(1, Lists.transform(legs, Leg::dual)),
              projection.forSouth().split(1, legs),
              LastProjection.of(projection));
      if (accuracy.isTracking() || !renormalisation.mayFollow(layers, projection.values())) {
        return found;
      }
      // Full sweeps alone are left free: with signs, two values at the cut can trade places for
      // ever.
      Projectors made =
          (accuracy == Accuracy.LEADING || accuracy.sparesSvd())
                  && renormalisation.keepsKetBraSigns(layers)
                  && !found.forNorth().isComplex()
              ? KetBraSigns.of(old.edges().at(site, west), KetBraGauge.TOLERANCE)
                  .map(signs -> withSigns(found, signs.first()))
                  .orElse(found)
              : found;
      return new Projectors(
          made.forNorth(),
          made.forSouth(),
          made.found().leading(made.forSouth().fused(1, 3), followed.isPresent()));
    }
  }

  private Projectors withSigns(Projectors found, Spectrum cut) {
    KetBraGauge gauge = KetBraGauge.of(found.forNorth(), found.forSouth(), cut, algebra());
    Tensor forNorth = gauge.applied(found.forNorth());
    Tensor south = gauge.applied(found.forSouth());
    // Vectors that had not quite converged have lost a little of their overlap.
    Tensor overlap = algebra().contract("xakb, yakb -> xy", south, forNorth);
    return new Projectors(
        forNorth,
        algebra().transform(south, 0, algebra().pseudoInverse(overlap, 1e-6)),
        found.found().rotated(gauge));
  }

  /** Single precision has a narrow range. */
  private static Network.Layers scaled(Network.Layers site, Accuracy accuracy) {
    return accuracy.isSingle() ? site.map(Tensor::normalized) : site;
  }

  /** The tensors around the cut below one row of a move. */
  private record AroundCut(CornerTensors old, Move move, int row, Accuracy accuracy)
      implements CornerCut.Tensors {
    @Override
    public Quadrant quadrant(CornerCut.Position position) {
      Direction east = move.heading();
      return switch (position) {
        case NORTH_WEST -> quadrant(move.site(row), east, move.layers(row), Direction.EAST);
        case NORTH_EAST ->
            quadrant(ahead(row), east.right(), move.ahead().apply(row), Direction.SOUTH);
        case SOUTH_EAST ->
            quadrant(ahead(row + 1), east.opposite(), move.ahead().apply(row + 1), Direction.WEST);
        case SOUTH_WEST ->
            quadrant(move.site(row + 1), east.left(), move.layers(row + 1), Direction.NORTH);
      };
    }

    @Override
    public CornerCut.Outer outer() {
      Direction north = move.heading().left();
      return new CornerCut.Outer(
          old.corners().at(move.site(row + 1), north),
          old.edges().at(move.site(row + 1), north),
          old.edges().at(move.site(row), north.opposite()),
          old.corners().at(move.site(row), north.left()));
    }

    private int ahead(int ofRow) {
      return old.cell().neighbour(move.site(ofRow), move.heading());
    }

    /**
     * The direction that becomes east is given as it truly is, and as the move's tensors have it.
     */
    private Quadrant quadrant(int site, Direction east, Network.Layers layers, Direction inMove) {
      return new Quadrant(
          old.edges().at(site, east.opposite()),
          old.corners().at(site, east.left()),
          old.edges().at(site, east.left()),
          scaled(layers, accuracy).map(inMove::orient));
    }
  }
}
