package org.jpeps.api.environment;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.AdjointEquation;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Tensor;

/**
 * The exact gradient of an expectation value at an environment's fixed point. With x = f(x, A) the
 * environment, it solves (1 − ∂ₓf)ᵀ λ = ∂ₓE, and then ∇E = ∂E/∂A + (∂f/∂A)ᵀ λ. Its memory is that
 * of one sweep, however many the environment took. Plugins get this class by injection.
 */
public final class Gradients {
  /**
   * A sweep may move the environment by this many tolerances: little of that reaches the gradient.
   */
  private static final double MISMATCH = 30;

  /**
   * The relative change in a sweep above which the environment's gauge is still rotating. At a
   * large χ that can go on for twenty sweeps with no sign of an end, and the derivative is then
   * meaningless. A smaller change that stays is the noise of the least values that χ keeps.
   */
  private static final double ROTATING = 1e-2;

  /** Of further sweeps; each ends when they stop gaining. */
  private static final int MOST_ROUNDS = 8;

  private final Densities densities;
  private final Workers workers;

  /**
   * A gradient with its evidence.
   *
   * @param tensors one for each site: the value changes by the sum of Re ⟨gradient, change⟩
   * @param converged whether the sweep has a fixed point, and the linear system there was solved to
   *     the tolerance. If not, the gradient may be far off, and a small one proves nothing
   * @param pullbacks the times that the sweep was applied backwards
   * @param adjoint λ, a good guess at that of a state nearby
   * @param environment the tensors of the fixed point after the sweeps that were made here
   */
  public record Gradient(
      List<Tensor> tensors,
      boolean converged,
      int pullbacks,
      Tensor adjoint,
      Map<String, Tensor> environment) {}

  @Inject
  Gradients(Densities densities, Workers workers) {
    this.densities = densities;
    this.workers = workers;
  }

  /**
   * The gradient of the sum of the operators' expectation values.
   *
   * @param scheme one that is {@link Differentiable}
   * @param converged one of its fixed points
   * @param operators Hermitian, each on a pair of tensors or a group of sites
   * @param tolerance the error allowed, roughly, for tensors of norm 1
   * @param guess the {@link Gradient#adjoint} of a state nearby
   */
  public Gradient of(
      EnvironmentScheme scheme,
      Environment converged,
      Map<? extends Support, Tensor> operators,
      double tolerance,
      Optional<Tensor> guess) {
    return of(
        scheme,
        converged,
        environment -> List.copyOf(densities.on(environment, operators.keySet()).values()),
        List.copyOf(operators.values()),
        tolerance,
        guess);
  }

  /**
   * Likewise for density matrices that the caller contracts.
   *
   * @param matrices gives one for each operator, from an environment whose tensors are variables
   */
  public Gradient of(
      EnvironmentScheme scheme,
      Environment converged,
      Function<Environment, List<Tensor>> matrices,
      List<Tensor> operators,
      double tolerance,
      Optional<Tensor> guess) {
    UnaryOperator<Environment> map =
        scheme
                .as(Differentiable.class)
                .orElseThrow(() -> new IllegalArgumentException("this scheme has no derivative"))
            ::sweep;
    List<Tensor> sites = converged.state().tensors().stream().map(Tensor::variable).toList();
    Ipeps state = converged.state().withTensors(sites);
    TapedSweep sweep = TapedSweep.taped(scheme, map, state, converged.tensors());
    for (int round = 0; ; round++) {
      // The derivative at a fixed environment: by the sites' tensors, then by the environment's.
      List<Tensor> direct =
          new Pullback(
                  matrices.apply(sweep.from()),
                  Stream.concat(sites.stream(), sweep.variables().stream()).toList(),
                  workers)
              .apply(operators);
      List<Tensor> byEnvironment = direct.subList(sites.size(), direct.size());
      List<Double> weights = byEnvironment.stream().map(Tensor::norm).toList();
      boolean fixed =
          sweep.mismatch(weights) <= MISMATCH * tolerance
              || (round > 0 && sweep.relativeChange(byEnvironment) < ROTATING);
      if (fixed || round == MOST_ROUNDS) {
        AdjointEquation.Solution solved =
            new AdjointEquation(
                    sweep.variables(),
                    sweep.results(),
                    sites,
                    AdjointEquation.Freedom.PHASE,
                    workers)
                .solve(byEnvironment, guess, tolerance);
        return new Gradient(
            Streams.zip(direct.stream(), solved.byParameters().stream(), Tensor::plus).toList(),
            fixed && solved.converged(),
            solved.pullbacks(),
            solved.adjoint(),
            sweep.reached());
      }
      Map<String, Tensor> settled =
          sweep.settled(scheme, map, converged.state(), weights, MISMATCH * tolerance);
      sweep = TapedSweep.taped(scheme, map, state, settled);
    }
  }
}
