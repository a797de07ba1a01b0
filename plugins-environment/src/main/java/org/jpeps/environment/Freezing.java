package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * Sweeps a converged environment until its gauge stands still too, and then keeps its projectors.
 */
record Freezing(CtmMoves moves, Workers workers) {
  private static final double STILL = 1e-9;
  private static final int MOST_ROUNDS = 20;
  private static final int SWEEPS_IN_A_ROUND = 3;

  CornerNetwork of(CtmEnvironment converged) {
    CtmEnvironment current = converged.movedBy(moves);
    CornerNetwork best = frozen(current);
    for (int round = 0; round < MOST_ROUNDS && best.mismatch() > STILL; round++) {
      for (int sweep = 0; sweep < SWEEPS_IN_A_ROUND; sweep++) {
        current = current.swept(Accuracy.HOLDING);
      }
      CornerNetwork next = frozen(current);
      if (next.mismatch() > 0.9 * best.mismatch()) {
        break;
      }
      best = next;
    }

    return best;
  }

  private CornerNetwork frozen(CtmEnvironment environment) {
    Ipeps state = environment.state();
    Map<Piece, Tensor> tensors = new HashMap<>();
    List<Renewal> renewals = new ArrayList<>();
    for (Direction axis : List.of(Direction.EAST, Direction.SOUTH)) {
      for (Move move : Iterables.concat(Move.rounds(state, axis))) {
        Direction side = move.heading();
        List<Projectors.Projection> below =
            workers.map(
                move.rows(),
                row -> moves.projectionBelow(environment, move, row, Accuracy.HOLDING));
        for (int row : move.rows()) {
          int site = move.site(row);
          Map.of(
                  Role.CORNER,
                  environment.corners().at(site, side),
                  Role.EDGE,
                  environment.edges().at(site, side),
                  Role.KET,
                  move.ket(row),
                  Role.BRA,
                  move.ket(row).conj(),
                  Role.FOR_NORTH,
                  below.get(row).forNorth(),
                  Role.FOR_SOUTH,
                  below.get(row).forSouth())
              .forEach((role, tensor) -> tensors.put(new Piece(role, site, side), tensor));
          renewals.addAll(Renewals.of(state.cell(), site, side));
        }
      }
    }
    Function<Piece, Tensor> known = piece -> requireNonNull(tensors.get(piece));
    boolean fitting =
        !workers
            .map(
                renewals,
                renewal ->
                    Renewals.made(renewal, known, moves.algebra())
                        .hasShapeOf(known.apply(renewal.result())))
            .contains(false);
    return new CornerNetwork(
        state, tensors, renewals, fitting ? movement(environment) : Double.POSITIVE_INFINITY);
  }

  /**
   * In a whole sweep. Its two halves renew each corner in ways that differ even at the fixed point,
   * in directions that χ barely keeps.
   */
  private static double movement(CtmEnvironment environment) {
    return Streams.zip(
            environment.boundary().stream(),
            environment.swept(Accuracy.HOLDING).boundary().stream(),
            Freezing::distance)
        .max(Double::compare)
        .orElseThrow();
  }

  /** Of two unit tensors, whatever their phases. */
  private static double distance(Tensor first, Tensor second) {
    return first.hasShapeOf(second)
        ? second.minus(first.times(first.inner(second))).norm()
        : Double.POSITIVE_INFINITY;
  }
}
