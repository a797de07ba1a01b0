package org.jpeps.api.environment;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.Packing;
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

  private final Densities densities;
  private final Workers workers;

  /**
   * A gradient with its evidence.
   *
   * @param tensors one for each site: the value changes by the sum of Re ⟨gradient, change⟩
   * @param converged whether the linear system was solved to the tolerance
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
   * @param scheme one that has a {@link EnvironmentScheme#differentiableSweep}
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
    UnaryOperator<Environment> map =
        scheme
            .differentiableSweep()
            .orElseThrow(() -> new IllegalArgumentException("this scheme has no derivative"));
    List<Tensor> sites = converged.state().tensors().stream().map(Tensor::variable).toList();
    Ipeps state = converged.state().withTensors(sites);
    Sweep sweep = Sweep.taped(scheme, map, state, converged.tensors());
    List<Tensor> direct = direct(sweep, sites, operators);
    List<Double> weights =
        direct.subList(sites.size(), direct.size()).stream().map(Tensor::norm).toList();
    if (sweep.mismatch(weights) > MISMATCH * tolerance) {
      Map<String, Tensor> settled =
          sweep.settled(scheme, map, converged.state(), weights, MISMATCH * tolerance);
      sweep = Sweep.taped(scheme, map, state, settled);
      direct = direct(sweep, sites, operators);
    }

    Packing packing = new Packing(sweep.variables());
    Pullback toEnvironment = new Pullback(sweep.results(), sweep.variables(), workers);
    Gmres solver =
        new Gmres(
            vector -> vector.minus(packing.pack(toEnvironment.apply(packing.unpack(vector)))),
            tolerance);
    Tensor adjoint =
        solver.solve(
            packing.pack(direct.subList(sites.size(), direct.size())), guess.filter(packing::fits));

    List<Tensor> indirect =
        new Pullback(sweep.results(), sites, workers).apply(packing.unpack(adjoint));
    return new Gradient(
        Streams.zip(direct.stream(), indirect.stream(), Tensor::plus).toList(),
        solver.converged(),
        solver.products() + 1,
        adjoint,
        sweep.reached());
  }

  /** The derivative at a fixed environment: by the sites' tensors, then by the environment's. */
  private List<Tensor> direct(
      Sweep sweep, List<Tensor> sites, Map<? extends Support, Tensor> operators) {
    List<Tensor> matrices = List.copyOf(densities.on(sweep.from(), operators.keySet()).values());
    return new Pullback(
            matrices, Stream.concat(sites.stream(), sweep.variables().stream()).toList(), workers)
        .apply(List.copyOf(operators.values()));
  }
}
