package org.jpeps.environment.internal.fixedpoint;

import java.util.function.BiFunction;
import java.util.function.Function;

/** A map on environments whose fixed point is sought. One instance serves one search. */
public interface Iteration<E> {
  E sweep(E from);

  int chi(E environment);

  double truncationError(E environment);

  /** A measure of a sweep's change that costs less than the residual; 0 if there is none. */
  default double change(E from, E swept) {
    return 0;
  }

  /** Where the first sweep of a search with a tolerance sets out from. */
  default E first(E start, double tolerance) {
    return start;
  }

  /** Where the next sweep sets out from. */
  default E next(E from, E swept, StoppingRule rule) {
    return swept;
  }

  /** Whether further sweeps are of no use, although the residual has not met its tolerance. */
  default boolean isFutile(E swept, StoppingRule rule) {
    return false;
  }

  /**
   * The same iteration on something that holds an environment.
   *
   * @param replaced gives the whole with another environment in it
   */
  default <W> Iteration<W> within(Function<W, E> part, BiFunction<W, E, W> replaced) {
    Iteration<E> inner = this;
    return new Iteration<>() {
      @Override
      public W sweep(W from) {
        return replaced.apply(from, inner.sweep(part.apply(from)));
      }

      @Override
      public int chi(W whole) {
        return inner.chi(part.apply(whole));
      }

      @Override
      public double truncationError(W whole) {
        return inner.truncationError(part.apply(whole));
      }

      @Override
      public double change(W from, W swept) {
        return inner.change(part.apply(from), part.apply(swept));
      }

      @Override
      public W first(W start, double tolerance) {
        return replaced.apply(start, inner.first(part.apply(start), tolerance));
      }

      @Override
      public W next(W from, W swept, StoppingRule rule) {
        return replaced.apply(swept, inner.next(part.apply(from), part.apply(swept), rule));
      }

      @Override
      public boolean isFutile(W swept, StoppingRule rule) {
        return inner.isFutile(part.apply(swept), rule);
      }
    };
  }
}
