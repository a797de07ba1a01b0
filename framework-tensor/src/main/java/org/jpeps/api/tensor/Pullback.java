package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.tape.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The transposed derivative of some results with respect to some {@link Tensor#variable variables}.
 * It can be applied many times, and does only the work that those variables need.
 *
 * <p>The cotangent of x is the x̄ for which a real function changes by Re ⟨x̄, dx⟩: its gradient.
 */
public final class Pullback {
  private final List<Tensor> results;
  private final List<Tensor> variables;
  private final Workers workers;

  /** For each step that the variables reach, the longest way from them. */
  private final Map<Origin<Tensor>, Integer> depths = new HashMap<>();

  /** The steps by depth. Those of one depth do not depend on each other. */
  private final List<List<Origin<Tensor>>> levels = new ArrayList<>();

  /** Finds the steps that lead from the variables to the results. */
  public Pullback(List<Tensor> results, List<Tensor> variables, Workers workers) {
    this.results = List.copyOf(results);
    this.variables = List.copyOf(variables);
    this.workers = workers;
    for (Tensor variable : variables) {
      Origin<Tensor> origin = variable.origin();
      checkArgument(origin != null && origin.parents.isEmpty(), "%s is not a variable", variable);
      depths.put(origin, 0);
    }
    results.forEach(result -> visit(result.origin()));
  }

  /** The cotangent of each variable, from that of each result. */
  public List<Tensor> apply(List<Tensor> cotangents) {
    checkArgument(
        cotangents.size() == results.size(),
        "%s cotangents for %s results",
        cotangents.size(),
        results.size());
    Map<Origin<Tensor>, Tensor> sums = new HashMap<>();
    for (int i = 0; i < results.size(); i++) {
      checkArgument(
          cotangents.get(i).hasShapeOf(results.get(i)),
          "%s is no cotangent of %s",
          cotangents.get(i),
          results.get(i));
      add(sums, results.get(i).origin(), cotangents.get(i).constant().partLike(results.get(i)));
    }
    for (List<Origin<Tensor>> level : Lists.reverse(levels)) {
      Function<Origin<Tensor>, List<Tensor>> pull =
          step -> step.rule.pull(requireNonNull(sums.get(step)), wanted(step));
      List<List<Tensor>> pulled =
          level.stream().anyMatch(step -> step.contraction.isPresent())
              ? workers.map(level, pull)
              : Lists.transform(level, pull::apply);
      for (int i = 0; i < level.size(); i++) {
        Iterator<Tensor> parts = pulled.get(i).iterator();
        for (Origin<Tensor> parent : level.get(i).parents) {
          if (isReached(parent)) {
            add(sums, parent, parts.next());
          }
        }
        sums.remove(level.get(i));
      }
    }
    return variables.stream()
        .map(
            variable ->
                Objects.requireNonNullElseGet(
                    sums.get(variable.origin()), () -> variable.constant().times(0)))
        .toList();
  }

  /** The step's depth; −1 if no variable reaches it. */
  private int visit(@Nullable Origin<Tensor> step) {
    if (step == null) {
      return -1;
    }
    Integer known = depths.get(step);
    if (known != null) {
      return known;
    }
    int deepest = -1;
    for (Origin<Tensor> parent : step.parents) {
      deepest = Math.max(deepest, visit(parent));
    }
    if (deepest == levels.size()) {
      levels.add(new ArrayList<>());
    }
    if (deepest >= 0) {
      levels.get(deepest).add(step);
    }
    int depth = deepest < 0 ? -1 : deepest + 1;
    depths.put(step, depth);
    return depth;
  }

  private boolean isReached(@Nullable Origin<Tensor> step) {
    return step != null && depths.getOrDefault(step, -1) >= 0;
  }

  private int wanted(Origin<Tensor> step) {
    int wanted = 0;
    for (int i = 0; i < step.parents.size(); i++) {
      wanted |= isReached(step.parents.get(i)) ? 1 << i : 0;
    }
    return wanted;
  }

  private static void add(
      Map<Origin<Tensor>, Tensor> sums, @Nullable Origin<Tensor> step, Tensor cotangent) {
    if (step != null) {
      sums.merge(step, step.complex ? cotangent.toComplex() : cotangent.realPart(), Tensor::plus);
    }
  }
}
