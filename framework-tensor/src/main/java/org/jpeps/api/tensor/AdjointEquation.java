package org.jpeps.api.tensor;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Workers;

/**
 * The equation (1 − ∂ₓf)ᵀ λ = ∂ₓE of a map x ↦ f(x, A) at its fixed point, by GMRES. With its
 * solution, ∇E = ∂E/∂A + (∂f/∂A)ᵀ λ (Christianson, Optim. Methods Softw. 3, 311 (1994)).
 */
public final class AdjointEquation {
  /** The residual may exceed GMRES's own estimate of it by this factor, through rounding. */
  private static final double SLACK = 2;

  private final List<Tensor> fixedPoint;
  private final Freedom freedom;
  private final Packing packing;
  private final Pullback toVariables;
  private final Pullback toBoth;

  /**
   * What f leaves open in each tensor of x. It would give ∂ₓf the eigenvalue 1, on which GMRES
   * breaks down, so it is held fixed. That changes no expectation value.
   */
  public enum Freedom {
    /** f normalises its results, but not their phases. */
    PHASE,
    /** f is linear in each of its operands. The tensors of x must have norm 1. */
    FACTOR
  }

  /**
   * An attempt at λ.
   *
   * @param adjoint λ as one vector, which is a good guess at that of a problem nearby
   * @param byTensor the same for each tensor of x, without what its freedom would add
   * @param byParameters (∂f/∂A)ᵀ λ
   * @param residual the norm of what λ leaves of the equation, computed from λ itself
   * @param converged whether that met the tolerance
   * @param pullbacks the times that f was applied backwards
   */
  public record Solution(
      Tensor adjoint,
      List<Tensor> byTensor,
      List<Tensor> byParameters,
      double residual,
      boolean converged,
      int pullbacks) {}

  /**
   * Records the equation.
   *
   * @param variables x
   * @param results f(x, A), computed from those variables and equal to them
   * @param parameters the variables A
   */
  public AdjointEquation(
      List<Tensor> variables,
      List<Tensor> results,
      List<Tensor> parameters,
      Freedom freedom,
      Workers workers) {
    this.fixedPoint =
        (freedom == Freedom.PHASE ? results : variables).stream().map(Tensor::constant).toList();
    this.freedom = freedom;
    this.packing = new Packing(variables);
    this.toVariables = new Pullback(results, variables, workers);
    this.toBoth =
        new Pullback(
            results, ImmutableList.copyOf(Iterables.concat(variables, parameters)), workers);
  }

  /**
   * Solves it for ∂ₓE, to a residual of about the tolerance. A guess that leads to no solution is
   * given up. The true λ is tiny along the least singular values that χ keeps, which the pullback
   * divides by. A guess in a slightly different gauge is not, and the rounding that this amplifies
   * can leave a residual far above the one that GMRES reckons.
   */
  public Solution solve(List<Tensor> byVariables, Optional<Tensor> guess, double tolerance) {
    Tensor target = packing.pack(byVariables);
    Gmres solver =
        new Gmres(
            vector -> vector.minus(packing.pack(toVariables.apply(withoutFreedom(vector)))),
            tolerance);
    Solution first =
        checked(
            target,
            solver.solve(target, guess.filter(packing::fits)),
            tolerance,
            solver.products() + 1);
    return first.converged() || !solver.usedGuess()
        ? first
        : checked(target, solver.solve(target, Optional.empty()), tolerance, solver.products() + 2);
  }

  private Solution checked(Tensor target, Tensor adjoint, double tolerance, int pullbacks) {
    // The pass that reaches A goes by x too, so the check is nearly free.
    List<Tensor> pulled = toBoth.apply(withoutFreedom(adjoint));
    int count = fixedPoint.size();
    double residual = target.minus(adjoint).plus(packing.pack(pulled.subList(0, count))).norm();
    return new Solution(
        adjoint,
        withoutFreedom(adjoint),
        pulled.subList(count, pulled.size()),
        residual,
        residual <= SLACK * tolerance,
        pullbacks);
  }

  private List<Tensor> withoutFreedom(Tensor vector) {
    return Streams.zip(packing.unpack(vector).stream(), fixedPoint.stream(), this::without)
        .toList();
  }

  /** The cotangent of a tensor x, less its part along i x, or along any multiple of x. */
  private Tensor without(Tensor cotangent, Tensor x) {
    if (freedom == Freedom.FACTOR) {
      return cotangent.minus(x.times(x.inner(cotangent)));
    }
    return cotangent.isComplex() && x.norm() > 0
        ? cotangent.minus(x.times(new Complex(0, x.inner(cotangent).im() / Math.pow(x.norm(), 2))))
        : cotangent;
  }
}
