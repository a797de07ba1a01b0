package org.jpeps.api.environment;

import org.jpeps.api.tensor.Tensor;

/** The role of a scheme whose fixed point {@link Gradients} can differentiate. */
public interface Differentiable {
  /**
   * One sweep of the search. It is given what {@link EnvironmentScheme#restore} makes of a
   * converged environment's tensors as {@link Tensor#variable variables}. It must return tensors of
   * the same names and shapes, and in the same gauge up to a phase for each, by operations that
   * have a derivative.
   */
  Environment sweep(Environment restored);
}
