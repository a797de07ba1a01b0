package org.jpeps.api.environment;

import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Pullback;
import org.jpeps.api.tensor.Tensor;

/**
 * The exact gradient of an expectation value at an environment's fixed point. With x = f(x, A) the
 * environment, it solves (1 − ∂ₓf)ᵀ λ = ∂ₓE, and then ∇E = ∂E/∂A + (∂f/∂A)ᵀ λ. Its memory is that
 * of one sweep, however many the environment took. Plugins get this class by injection.
 */
public final class Gradients {
  /** A search may stop while ranks are still growing, and the shapes then need a sweep or two. */
  private static final int MOST_SETTLING_SWEEPS = 5;

  private final Densities densities;
  private final Workers workers;

  /**
   * A gradient with its evidence.
   *
   * @param tensors one for each site: the value changes by the sum of Re ⟨gradient, change⟩
   * @param converged whether the linear system was solved to the tolerance
   * @param pullbacks the times that the sweep was applied backwards
   * @param adjoint λ, a good guess at that of a state nearby
   */
  public record Gradient(List<Tensor> tensors, boolean converged, int pullbacks, Tensor adjoint) {}

  /** A sweep from variables, with its results in their order and phases. */
  private record Taped(Environment from, List<Tensor> variables, List<Tensor> results) {}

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
   * @param operators Hermitian, each on a pair of tensors
   * @param tolerance the error allowed, roughly, for tensors of norm 1
   * @param guess the {@link Gradient#adjoint} of a state nearby
   */
  public Gradient of(
      EnvironmentScheme scheme,
      Environment converged,
      Map<Pair, Tensor> operators,
      double tolerance,
      Optional<Tensor> guess) {
    List<Tensor> sites = converged.state().tensors().stream().map(Tensor::variable).toList();
    Taped sweep = taped(scheme, converged.state().withTensors(sites), converged.tensors());
    List<Tensor> matrices =
        List.copyOf(densities.of(sweep.from(), List.copyOf(operators.keySet())).values());
    List<Tensor> direct =
        new Pullback(
                matrices,
                Stream.concat(sites.stream(), sweep.variables().stream()).toList(),
                workers)
            .apply(List.copyOf(operators.values()));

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
        IntStream.range(0, sites.size())
            .mapToObj(site -> direct.get(site).plus(indirect.get(site)))
            .toList(),
        solver.converged(),
        solver.products() + 1,
        adjoint);
  }

  private static Taped taped(EnvironmentScheme scheme, Ipeps state, Map<String, Tensor> converged) {
    UnaryOperator<Environment> sweep =
        scheme
            .differentiableSweep()
            .orElseThrow(() -> new IllegalArgumentException("this scheme has no derivative"));
    Map<String, Tensor> stored = converged;
    for (int attempt = 0; attempt < MOST_SETTLING_SWEEPS; attempt++) {
      SortedMap<String, Tensor> variables = new TreeMap<>();
      stored.forEach(
          (name, tensor) ->
              variables.put(name, (state.isComplex() ? tensor.toComplex() : tensor).variable()));
      Environment from = scheme.restore(state, variables);
      SortedMap<String, Tensor> swept = new TreeMap<>(sweep.apply(from).tensors());
      List<Tensor> before = List.copyOf(variables.values());
      List<Tensor> after = List.copyOf(swept.values());
      if (swept.keySet().equals(variables.keySet())
          && Streams.zip(before.stream(), after.stream(), Tensor::hasShapeOf)
              .allMatch(same -> same)) {
        return new Taped(
            from,
            before,
            Streams.zip(before.stream(), after.stream(), Gradients::inPhase).toList());
      }
      stored = swept;
    }
    throw new NumericalException(
        "the environment's shapes change with every sweep, so it has no gradient");
  }

  private static Tensor inPhase(Tensor before, Tensor after) {
    Complex overlap = after.inner(before);
    return overlap.abs() == 0 ? after : after.times(overlap.times(1 / overlap.abs()));
  }
}
