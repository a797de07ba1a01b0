package org.jpeps.api.decomposition;

import java.util.Optional;
import java.util.function.Function;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/** Applies a matrix to a few vectors until they span its leading subspace. */
record SubspaceIteration(WarmStarts starts, SectorDimensions space, Request request) {
  private static final int MOST_ROUNDS = 12;

  /** The best vectors within the subspace that one round has reached: its Ritz vectors. */
  interface Round<R> {
    /** Falling, and not negative. */
    Spectrum values();

    /** One row for each value. */
    Tensor vectors();

    /** How far the first so many vectors are from being exact, in the units of the values. */
    double residual(int rank);

    R next();
  }

  /**
   * The end of an iteration.
   *
   * @param start the basis that it set out from
   * @param rank the number of vectors to keep
   */
  record Found<R extends Round<R>>(R last, Tensor start, int rank) {
    Tensor kept() {
      return last.vectors().slice(0, 0, rank);
    }
  }

  /**
   * A sector that keeps nearly all of its vectors may hold more, so it gets more and is tried
   * again.
   */
  <R extends Round<R>> Found<R> from(Optional<Tensor> warmStart, Function<Tensor, R> firstRound) {
    Found<R> found = converged(starts.startingFrom(warmStart, space), firstRound);
    while (request.heldRank().isEmpty() && found.start().hasCharges()) {
      Optional<Tensor> wider = starts.widened(found.start(), found.kept(), space);
      if (wider.isEmpty()) {
        break;
      }
      found = converged(wider.get(), firstRound);
    }
    return found;
  }

  private <R extends Round<R>> Found<R> converged(Tensor start, Function<Tensor, R> firstRound) {
    R round = firstRound.apply(start.constant());
    boolean complete = start.dimension(0) == space.whole();
    for (int count = 1; count < MOST_ROUNDS && !complete && !isResolved(round); count++) {
      round = round.next();
    }
    Spectrum values = round.values();
    return new Found<>(
        round,
        start,
        Math.min(values.size(), request.heldRank().orElse(request.truncation().rank(values))));
  }

  private boolean isResolved(Round<?> round) {
    Spectrum values = round.values();
    int rank = request.truncation().rank(values);
    return round.residual(rank)
        <= Math.max(
            request.tolerance() * values.get(rank - 1), request.negligible() * values.get(0));
  }
}
