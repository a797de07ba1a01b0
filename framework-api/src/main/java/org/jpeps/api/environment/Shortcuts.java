package org.jpeps.api.environment;

import java.util.List;
import org.jpeps.api.tensor.Tensor;

/**
 * What an {@link Environment} may also implement, to save its users work. No result depends on it.
 */
public interface Shortcuts {
  /**
   * Whether its own error is so far above 1e-7 that a metric may be made from it in single
   * precision.
   */
  boolean allowsSinglePrecision();

  /**
   * If every site has the same frames, and a tensor that is the first site's but for a unitary on
   * its first index: those unitaries, by site. Costly values are then computed once. Else none.
   */
  List<Tensor> sublatticeRotations();

  /**
   * Whether the first tensor is dense and has the square's symmetry, its frames have that too, and
   * any other tensors are its {@link #sublatticeRotations}.
   */
  default boolean hasSquareSymmetry() {
    return false;
  }

  /** Those of any environment. */
  @SuppressWarnings("deprecation")
  static Shortcuts of(Environment environment) {
    return new Shortcuts() {
      @Override
      public boolean allowsSinglePrecision() {
        return environment.isRough();
      }

      @Override
      public List<Tensor> sublatticeRotations() {
        return environment.turns();
      }

      @Override
      public boolean hasSquareSymmetry() {
        return environment instanceof Shortcuts own && own.hasSquareSymmetry();
      }
    };
  }
}
