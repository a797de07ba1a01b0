package org.jpeps.api.update;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Tensor;

/**
 * Chooses where a {@link Minimiser} goes next: the kind {@code optimiser}. It acts on real vectors,
 * and keeps nothing itself: its memory is a list of tensors that checkpoints hold, empty at first.
 */
public interface Optimiser {
  /**
   * The step to try first, along which the function must fall if a line is searched.
   *
   * @param preconditioner a positive map, roughly the inverse of the function's curvature
   */
  Tensor step(Tensor gradient, UnaryOperator<Tensor> preconditioner, List<Tensor> memory);

  /** The memory after a step has been made, and has changed the gradient by so much. */
  default List<Tensor> remembering(List<Tensor> memory, Tensor step, Tensor gradientChange) {
    return memory;
  }

  /** The same for an optimiser that needs both gradients, as one with momentum does. */
  default List<Tensor> remembering(
      List<Tensor> memory, Tensor step, Tensor gradientBefore, Tensor gradientAfter) {
    return remembering(memory, step, gradientAfter.minus(gradientBefore));
  }

  /**
   * Whether a step is shortened until it lowers the function. If not, it is shortened only if it is
   * very long, or leads where the function cannot be evaluated.
   */
  default boolean searchesLine() {
    return true;
  }
}
