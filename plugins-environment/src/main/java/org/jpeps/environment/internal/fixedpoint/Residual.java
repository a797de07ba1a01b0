package org.jpeps.environment.internal.fixedpoint;

/** How far a sweep has moved what measurements depend on. */
@FunctionalInterface
public interface Residual<E> {
  /** The largest change. Any that reaches {@code enough} may stand for it. */
  double between(E before, E after, double enough);
}
