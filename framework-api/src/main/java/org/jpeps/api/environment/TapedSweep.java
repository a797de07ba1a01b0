package org.jpeps.api.environment;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Tensor;

/**
 * One sweep at an environment's fixed point.
 *
 * @param variables the environment's tensors, in the order of their names
 * @param results what became of them, each with the phase that it had
 */
record TapedSweep(
    Environment from, List<String> names, List<Tensor> variables, List<Tensor> results) {
  /** A search may stop while ranks are still growing, and the shapes then need a sweep or two. */
  private static final int MOST_SHAPING_SWEEPS = 5;

  private static final int MOST_SETTLING_SWEEPS = 40;

  /** A sweep from tensors that are made variables. */
  static TapedSweep taped(
      EnvironmentScheme scheme,
      UnaryOperator<Environment> map,
      Ipeps state,
      Map<String, Tensor> stored) {
    return of(
        scheme,
        map,
        state,
        Maps.transformValues(stored, tensor -> state.isComplex() ? tensor.toComplex() : tensor),
        Tensor::variable);
  }

  private static TapedSweep of(
      EnvironmentScheme scheme,
      UnaryOperator<Environment> map,
      Ipeps state,
      Map<String, Tensor> stored,
      UnaryOperator<Tensor> marking) {
    Map<String, Tensor> current = stored;
    for (int attempt = 0; attempt < MOST_SHAPING_SWEEPS; attempt++) {
      SortedMap<String, Tensor> before =
          new TreeMap<>(Maps.transformValues(current, marking::apply));
      Environment from = scheme.restore(state, before);
      SortedMap<String, Tensor> after = new TreeMap<>(map.apply(from).tensors());
      if (after.keySet().equals(before.keySet())
          && Streams.zip(before.values().stream(), after.values().stream(), Tensor::hasShapeOf)
              .allMatch(same -> same)) {
        return new TapedSweep(
            from,
            List.copyOf(before.keySet()),
            List.copyOf(before.values()),
            Streams.zip(before.values().stream(), after.values().stream(), TapedSweep::inPhase)
                .toList());
      }
      current = after;
    }
    throw new NumericalException(
        "the environment's shapes change with every sweep, so it has no gradient");
  }

  Map<String, Tensor> reached() {
    return IntStream.range(0, names.size())
        .boxed()
        .collect(Collectors.toMap(names::get, i -> results.get(i).constant()));
  }

  /** How far the sweep moved the tensors, each with a weight. */
  double mismatch(List<Double> weights) {
    return Math.sqrt(
        IntStream.range(0, variables.size())
            .filter(i -> weights.get(i) > 0)
            .mapToDouble(
                i ->
                    Math.pow(
                        weights.get(i)
                            * results.get(i).constant().minus(variables.get(i).constant()).norm(),
                        2))
            .sum());
  }

  /**
   * ‖w ∘ Δx‖ / ‖w ∘ x‖, for the sweep's change Δx of the tensors x and an entrywise weight w. With
   * a value's derivative for w, entries that the value does not depend on do not count.
   */
  double relativeChange(List<Tensor> weights) {
    Packing packing = new Packing(variables);
    Tensor weight = packing.pack(weights);
    Tensor before = packing.pack(variables);
    return packing.pack(results).minus(before).entrywise(weight).norm()
        / before.entrywise(weight).norm();
  }

  /**
   * The gauge may still be rotating when all that can be measured has converged. More sweeps settle
   * it.
   */
  Map<String, Tensor> settled(
      EnvironmentScheme scheme,
      UnaryOperator<Environment> map,
      Ipeps state,
      List<Double> weights,
      double tolerance) {
    TapedSweep last = this;
    List<Double> mismatches = new ArrayList<>(List.of(mismatch(weights)));
    for (int count = 0;
        count < MOST_SETTLING_SWEEPS && mismatches.get(count) > tolerance;
        count++) {
      last = of(scheme, map, state, last.reached(), Tensor::constant);
      mismatches.add(last.mismatch(weights));
      if (count >= 3 && mismatches.get(count + 1) > 0.8 * mismatches.get(count - 3)) {
        break;
      }
    }
    return last.reached();
  }

  private static Tensor inPhase(Tensor before, Tensor after) {
    Complex overlap = after.inner(before);
    return overlap.abs() == 0 || overlap.equals(Complex.of(overlap.abs()))
        ? after
        : after.times(overlap.times(1 / overlap.abs()));
  }
}
