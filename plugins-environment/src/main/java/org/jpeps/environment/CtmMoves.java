package org.jpeps.environment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The corner transfer matrix move, written for the west boundary advancing east. */
final class CtmMoves {
  /** West edge, corner, north edge, ket and bra, as drawn at {@link #projectionBelow}. */
  static final String ENLARGED_CORNER = "ilLa, ab, buUo, suldr, sULDR";

  private final TensorAlgebra algebra;
  private final Workers workers;
  private final Projectors projectors;
  private final Rounding rounding;

  /** The new west side of the site ahead of an absorbed one. */
  private record Side(Tensor northCorner, Tensor edge, Tensor southCorner, Cut cut) {}

  CtmMoves(TensorAlgebra algebra, Workers workers, Projectors projectors, Rounding rounding) {
    this.rounding = rounding;
    this.algebra = algebra;
    this.workers = workers;
    this.projectors = projectors;
  }

  /** Makes moves that do not depend on each other, all from the same environment. */
  CtmEnvironment apply(CtmEnvironment old, List<Move> moves, Accuracy accuracy) {
    List<List<Side>> results =
        OneTensor.survivesHalfTurn(old.state().cell(), moves, old.corners()::at)
                && OneTensor.survivesHalfTurn(old.state().cell(), moves, old.edges()::at)
            ? Collections.nCopies(moves.size(), absorb(old, moves.get(0), accuracy))
            : workers.map(moves, move -> absorb(old, move, accuracy));
    Sides<Tensor> corners = old.corners();
    Sides<Tensor> edges = old.edges();
    Sides<Optional<Cut>> cuts = old.cuts();
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      Direction east = move.heading();
      for (int row : move.rows()) {
        Side side = results.get(i).get(row);
        int ahead = old.state().cell().neighbour(move.site(row), east);
        corners = corners.with(ahead, east.left(), side.northCorner());
        corners = corners.with(ahead, east.opposite(), side.southCorner());
        edges = edges.with(ahead, east.opposite(), side.edge());
        cuts = cuts.with(move.site(row), east, Optional.of(side.cut()));
      }
    }
    return new CtmEnvironment(old.state(), corners, edges, cuts, old.moves());
  }

  Rounding rounding() {
    return rounding;
  }

  TensorAlgebra algebra() {
    return algebra;
  }

  private List<Side> absorb(CtmEnvironment old, Move move, Accuracy accuracy) {
    List<Projectors.Projection> below =
        workers.map(move.rows(), row -> projectionBelow(old, move, row, accuracy));
    return workers.map(
        move.rows(),
        row -> {
          Projectors.Projection above = below.get(Math.floorMod(row - 1, below.size()));
          Tensor ket = scaled(move.ket(row), accuracy);

          Function<CornerNetwork.Piece, Tensor> tensors =
              piece ->
                  switch (piece.role()) {
                    case CORNER -> old.corners().at(piece.site(), piece.side());
                    case EDGE -> old.edges().at(piece.site(), piece.side());
                    case KET -> ket;
                    case BRA -> ket.conj();
                    case FOR_NORTH ->
                        (piece.site() == move.site(row) ? below.get(row) : above).forNorth();
                    case FOR_SOUTH ->
                        (piece.site() == move.site(row) ? below.get(row) : above).forSouth();
                  };
          List<Tensor> renewed =
              Renewals.of(old.state().cell(), move.site(row), move.heading()).stream()
                  .map(renewal -> Renewals.made(renewal, tensors, products(accuracy)))
                  .toList();
          return new Side(renewed.get(0), renewed.get(1), renewed.get(2), below.get(row).cut());
        });
  }

  /**
   * The projectors for the cut below a row, from the enlarged corners on either side of it.
   *
   * <pre>
   *   C ─ b ─ T ─ o
   *   a      u U
   *   T ─lL─ A,A* ─ r R
   *   i      d D
   * </pre>
   *
   * Ket and bra go in one at a time: χ²D⁶d, against χ²D⁸ for the fused double layer. The southern
   * corner is the same picture turned, so there (o r R) is the cut.
   */
  Projectors.Projection projectionBelow(CtmEnvironment old, Move move, int row, Accuracy accuracy) {
    Direction east = move.heading();
    Leg south = move.ket(row).leg(Direction.SOUTH.axis());
    Optional<Cut> last = old.cuts().at(move.site(row), east);

    TensorAlgebra products = products(accuracy);

    Tensor ketBelow = Direction.NORTH.orient(scaled(move.ket(row + 1), accuracy));
    try (Scratch scratch = products.scratch()) {
      List<Tensor> halves =
          workers.map(
              List.of(true, false),
              north ->
                  north
                      ? scratch.contract(
                          ENLARGED_CORNER + " -> (idD)(Rro)",
                          cornerParts(old, move.site(row), east, scaled(move.ket(row), accuracy)))
                      : scratch.contract(
                          ENLARGED_CORNER + " -> (orR)Ddi",
                          cornerParts(old, move.site(row + 1), east.left(), ketBelow)));
      return projectors.between(
          halves.get(0),
          halves.get(1),
          List.of(old.edges().at(move.site(row), east.opposite()).leg(0), south, south.dual()),
          last,
          old.edges()
              .at(old.state().cell().neighbour(move.site(row), east), east.opposite())
              .dimension(0),
          accuracy,
          products);
    }
  }

  private TensorAlgebra products(Accuracy accuracy) {
    return accuracy == Accuracy.ROUGH ? algebra.rough() : algebra;
  }

  /** Single precision has a narrow range. */
  private static Tensor scaled(Tensor ket, Accuracy accuracy) {
    return accuracy == Accuracy.ROUGH ? ket.normalized() : ket;
  }

  private static Tensor[] cornerParts(CtmEnvironment old, int site, Direction east, Tensor ket) {
    return new Tensor[] {
      old.edges().at(site, east.opposite()),
      old.corners().at(site, east.left()),
      old.edges().at(site, east.left()),
      ket,
      ket.conj()
    };
  }
}
