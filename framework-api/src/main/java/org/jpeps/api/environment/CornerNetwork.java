package org.jpeps.api.environment;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * An environment of corners and edges at its fixed point, with its truncations held still. Each of
 * its tensors is then a contraction of others, up to a factor, so whatever disturbs the state
 * spreads through it linearly.
 *
 * @param state the state that it surrounds
 * @param tensors those of every piece. Corners and edges have norm 1
 * @param renewals in an order in which a disturbance travels far
 * @param mismatch how far another sweep would move a corner or an edge, at most; infinite if that
 *     changes their shapes, so that the pieces may not fit together
 */
public record CornerNetwork(
    Ipeps state, Map<Piece, Tensor> tensors, List<Renewal> renewals, double mismatch) {
  /** What a piece is. */
  public enum Role {
    /** The corner before a side, going clockwise: (in, out). */
    CORNER,
    /** The edge on a side: (in, ket, bra, out). */
    EDGE,
    /** The site's tensor, rotated so that the side is east. */
    KET,
    /** Its conjugate. */
    BRA,
    /**
     * For a boundary that advances to the side, the projector that closes the site's row on its
     * right.
     */
    FOR_NORTH,
    /** The other half of that projector, which closes the next row. */
    FOR_SOUTH
  }

  /**
   * One tensor around a site.
   *
   * @param role what it is
   * @param site which site's
   * @param side where
   */
  public record Piece(Role role, int site, Direction side) {}

  /**
   * How a corner or an edge follows from the pieces of the site behind it.
   *
   * @param result the corner or edge
   * @param heading from that site to the result's
   * @param diagram without fused indices, and without the letters y and z
   * @param pieces its operands
   */
  public record Renewal(Piece result, Direction heading, String diagram, List<Piece> pieces) {}

  /** One piece's tensor. */
  public Tensor get(Piece piece) {
    return requireNonNull(tensors.get(piece));
  }
}
