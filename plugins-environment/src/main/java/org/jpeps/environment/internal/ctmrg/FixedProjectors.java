package org.jpeps.environment.internal.ctmrg;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;

/**
 * CTMRG with fixed projectors. It sweeps a converged environment until its gauge stands still too,
 * and then keeps the projectors.
 */
final class FixedProjectors {
  private static final double STILL = 1e-9;
  private static final int MOST_ROUNDS = 20;
  private static final int SWEEPS_IN_A_ROUND = 3;

  private FixedProjectors() {}

  static CornerNetwork of(Ipeps state, CornerTensors converged) {
    CornerTensors current = converged;
    CornerNetwork best = fixed(state, current);
    for (int round = 0; round < MOST_ROUNDS && best.mismatch() > STILL; round++) {
      for (int sweep = 0; sweep < SWEEPS_IN_A_ROUND; sweep++) {
        current = current.swept(Accuracy.HOLDING);
      }
      CornerNetwork next = fixed(state, current);
      if (next.mismatch() > 0.9 * best.mismatch()) {
        break;
      }
      best = next;
    }

    return best;
  }

  private static CornerNetwork fixed(Ipeps state, CornerTensors environment) {
    DirectionalMoves moves = environment.moves();
    Map<Piece, Tensor> tensors = new HashMap<>();
    List<Renewal> renewals = new ArrayList<>();
    for (Direction axis : List.of(Direction.EAST, Direction.SOUTH)) {
      for (Move move : Iterables.concat(Move.rounds(environment.network(), axis))) {
        Direction side = move.heading();
        List<DirectionalMoves.Projectors> below =
            moves.projectors(environment, move, Accuracy.HOLDING);
        for (int row : move.rows()) {
          int site = move.site(row);
          Map.of(
                  Role.CORNER,
                  environment.corners().at(site, side),
                  Role.EDGE,
                  environment.edges().at(site, side),
                  Role.KET,
                  move.layers(row).ket(),
                  Role.BRA,
                  move.layers(row).bra().conj(),
                  Role.FOR_NORTH,
                  below.get(row).forNorth(),
                  Role.FOR_SOUTH,
                  below.get(row).forSouth())
              .forEach((role, tensor) -> tensors.put(new Piece(role, site, side), tensor));
          renewals.addAll(Absorption.of(state.cell(), site, side));
        }
      }
    }
    Function<Piece, Tensor> known = piece -> requireNonNull(tensors.get(piece));
    boolean fitting =
        !moves
            .renormalisation()
            .workers()
            .map(
                renewals,
                renewal ->
                    Absorption.made(renewal, known, moves.algebra())
                        .hasShapeOf(known.apply(renewal.result())))
            .contains(false);
    return new CornerNetwork(
        state, tensors, renewals, fitting ? movement(environment) : Double.POSITIVE_INFINITY);
  }

  /**
   * In a whole sweep. Its two halves renew each corner in ways that differ even at the fixed point,
   * in directions that χ barely keeps.
   */
  private static double movement(CornerTensors environment) {
    return Streams.zip(
            environment.boundary().stream(),
            environment.swept(Accuracy.HOLDING).boundary().stream(),
            FixedProjectors::distance)
        .max(Double::compare)
        .orElseThrow();
  }

  /** Of two unit tensors, whatever their phases. */
  static double distance(Tensor first, Tensor second) {
    return first.hasShapeOf(second)
        ? second.minus(first.times(first.inner(second))).norm()
        : Double.POSITIVE_INFINITY;
  }
}
