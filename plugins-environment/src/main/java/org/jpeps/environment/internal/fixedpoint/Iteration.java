package org.jpeps.environment.internal.fixedpoint;

/** A map on environments whose fixed point is sought. One instance serves one search. */
public interface Iteration<E> {
  E sweep(E from);

  int chi(E environment);

  double truncationError(E environment);

  /** A measure of a sweep's change that costs less than the residual; 0 if there is none. */
  default double change(E from, E swept) {
    return 0;
  }

  /** Where the next sweep sets out from. */
  default E next(E from, E swept, StoppingRule rule) {
    return swept;
  }

  /** Whether further sweeps are of no use, although the residual has not met its tolerance. */
  default boolean isFutile(E swept, StoppingRule rule) {
    return false;
  }
}
