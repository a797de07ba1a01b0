package org.jpeps.update.internal.optimiser;

import com.google.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/**
 * The spectral conjugate gradients of Birgin and Martínez, Appl. Math. Optim. 43, 117 (2001). With
 * s the last step, y its change of the gradient g, and P the preconditioner, the step is
 *
 * <pre>
 *   −θ P g + β s,    θ = s·y / y·Py,    β = (θ P y − s)·g / s·y.
 * </pre>
 *
 * After an exact line search that is the direction of Hestenes and Stiefel. θ gives it a length, so
 * that a search seldom needs a second trial. The memory is s and y.
 */
public final class ConjugateGradients implements Optimiser {
  /** A step that keeps less of the slope of −θ P g is given up for that. */
  private static final double RESTART = 1e-2;

  @Inject
  ConjugateGradients() {}

  @Override
  public Tensor step(Tensor gradient, UnaryOperator<Tensor> preconditioner, List<Tensor> memory) {
    Tensor uphill = preconditioner.apply(gradient);
    if (memory.isEmpty()) {
      return uphill.times(-1);
    }
    Tensor last = memory.get(0);
    Tensor change = memory.get(1);
    double curvature = dot(last, change);
    double theta = curvature / dot(change, preconditioner.apply(change));
    double beta = (theta * dot(change, uphill) - dot(last, gradient)) / curvature;
    Tensor plain = uphill.times(-theta);
    Tensor conjugate = plain.plusMultiple(beta, last);
    return dot(conjugate, gradient) < RESTART * dot(plain, gradient) ? conjugate : plain;
  }

  /** A step along which the function curves downwards would make the next one climb. */
  @Override
  public List<Tensor> remembering(List<Tensor> memory, Tensor step, Tensor gradientChange) {
    return dot(step, gradientChange) > 1e-10 * step.norm() * gradientChange.norm()
        ? List.of(step, gradientChange)
        : List.of();
  }

  private static double dot(Tensor first, Tensor second) {
    return first.inner(second).re();
  }
}
