package org.jpeps.api.environment;

import org.jpeps.api.decomposition.Projection;

/**
 * The truncation within a CTMRG move: the kind {@code projector}. The default is
 *
 * <pre>{@code
 * cut -> cut.oblique(cut.west())
 * }</pre>
 *
 * One that is written with contractions and the methods of {@link Cut} works in {@code ctm} and
 * {@code c4v}, with charges and fermions, and has a derivative.
 */
@FunctionalInterface
public interface Projector {
  /** The projectors on one cut. May be called from several threads at once. */
  Projection at(Cut cut);

  /**
   * Whether it works on variables. One that decomposes a matrix by itself says no, unless it adds
   * the first-order change.
   */
  default boolean isDifferentiable() {
    return true;
  }

  /** Whether corners that are good to 1e-7 will do, where the environment only serves a fit. */
  default boolean takesSinglePrecision() {
    return false;
  }
}
