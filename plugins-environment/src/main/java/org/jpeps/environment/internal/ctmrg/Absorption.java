package org.jpeps.environment.internal.ctmrg;

import java.util.List;
import java.util.function.Function;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Absorption and renormalisation: the three tensors that a west boundary leaves to the site ahead
 * when it absorbs one, each closed by the projectors P.
 *
 * <pre>
 *   C ─ b ─ T ─ o            o                 o
 *   a      u U           ┌── P ──┐         ┌── P ──┐
 *   └── P ──┘            b      u U        b      d D
 *       i                T ─lL─ A,A* ─ r R C ─ a ─ T ─ i
 *                        a      d D
 *                        └── P ──┘
 *                            i
 * </pre>
 */
final class Absorption {
  /** The projector below, the edge, ket and bra, and the projector above. */
  static final String EDGE = "iadD, alLb, suldr, sULDR, obuU -> irRo";

  private Absorption() {}

  /** The north-west corner, the west edge and the south-west corner. */
  static List<Renewal> of(UnitCell cell, int site, Direction east) {
    Direction north = east.left();
    Direction west = east.opposite();
    int ahead = cell.neighbour(site, east);
    int above = cell.neighbour(site, north);
    return List.of(
        new Renewal(
            new Piece(Role.CORNER, ahead, north),
            east,
            "iauU, ab, buUo -> io",
            List.of(
                new Piece(Role.FOR_NORTH, above, east),
                new Piece(Role.CORNER, site, north),
                new Piece(Role.EDGE, site, north))),
        new Renewal(
            new Piece(Role.EDGE, ahead, west),
            east,
            EDGE,
            List.of(
                new Piece(Role.FOR_NORTH, site, east),
                new Piece(Role.EDGE, site, west),
                new Piece(Role.KET, site, east),
                new Piece(Role.BRA, site, east),
                new Piece(Role.FOR_SOUTH, above, east))),
        new Renewal(
            new Piece(Role.CORNER, ahead, west),
            east,
            "idDa, ab, obdD -> io",
            List.of(
                new Piece(Role.EDGE, site, east.right()),
                new Piece(Role.CORNER, site, west),
                new Piece(Role.FOR_SOUTH, site, east))));
  }

  static Tensor made(Renewal renewal, Function<Piece, Tensor> tensors, TensorAlgebra algebra) {
    return algebra
        .contractLayers(
            renewal.diagram(), renewal.pieces().stream().map(tensors).toArray(Tensor[]::new))
        .normalized();
  }
}
