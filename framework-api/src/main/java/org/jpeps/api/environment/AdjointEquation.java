package org.jpeps.api.environment;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Tensor;

/**
 * The equation (1 − ∂ₓf)ᵀ λ = ∂ₓE of a sweep x ↦ f(x, A) at its fixed point.
 *
 * <p>The phase of a complex tensor of x is free, and a sweep hands the corners' phases on to the
 * edges. So ∂ₓf has a Jordan block of eigenvalue 1, on which GMRES breaks down as soon as a guess
 * or rounding has a part in it. Here f also holds each phase fixed, which removes that block and
 * changes no expectation value.
 */
final class AdjointEquation {
  /** The residual may exceed GMRES's own estimate of it by this factor, through rounding. */
  private static final double SLACK = 2;

  private final List<Tensor> fixedPoint;
  private final Packing packing;
  private final Pullback toEnvironment;
  private final Pullback toBoth;

  /**
   * An attempt at λ.
   *
   * @param bySites (∂f/∂A)ᵀ λ, for each site
   * @param residual the norm of what λ leaves of the equation, computed from λ itself
   */
  record Solution(
      Tensor adjoint, List<Tensor> bySites, double residual, boolean converged, int pullbacks) {}

  AdjointEquation(Sweep sweep, List<Tensor> sites, Workers workers) {
    this.fixedPoint = sweep.results().stream().map(Tensor::constant).toList();
    this.packing = new Packing(sweep.variables());
    this.toEnvironment = new Pullback(sweep.results(), sweep.variables(), workers);
    this.toBoth =
        new Pullback(
            sweep.results(),
            ImmutableList.copyOf(Iterables.concat(sweep.variables(), sites)),
            workers);
  }

  /**
   * A guess that leads to no solution is given up. The true λ is tiny along the least singular
   * values that χ keeps, which the pullback divides by. A guess in a slightly different gauge is
   * not, and the rounding that this amplifies can leave a residual far above the one that GMRES
   * reckons.
   */
  Solution solve(List<Tensor> byEnvironment, Optional<Tensor> guess, double tolerance) {
    Tensor target = packing.pack(byEnvironment);
    Gmres solver =
        new Gmres(
            vector -> vector.minus(packing.pack(toEnvironment.apply(withoutPhases(vector)))),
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
    // The pass that reaches the sites goes by the environment too, so the check is nearly free.
    List<Tensor> pulled = toBoth.apply(withoutPhases(adjoint));
    int count = fixedPoint.size();
    double residual = target.minus(adjoint).plus(packing.pack(pulled.subList(0, count))).norm();
    return new Solution(
        adjoint,
        pulled.subList(count, pulled.size()),
        residual,
        residual <= SLACK * tolerance,
        pullbacks);
  }

  /** The cotangent of each tensor x, less its part along i x. */
  private List<Tensor> withoutPhases(Tensor vector) {
    return Streams.zip(
            packing.unpack(vector).stream(),
            fixedPoint.stream(),
            (cotangent, x) ->
                cotangent.isComplex() && x.norm() > 0
                    ? cotangent.minus(
                        x.times(new Complex(0, x.inner(cotangent).im() / Math.pow(x.norm(), 2))))
                    : cotangent)
        .toList();
  }
}
