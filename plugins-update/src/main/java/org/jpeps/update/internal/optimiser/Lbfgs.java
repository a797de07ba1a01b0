package org.jpeps.update.internal.optimiser;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/**
 * Limited-memory BFGS: Nocedal, Math. Comp. 35, 773 (1980). Its memory is the last steps, each
 * followed by its change of gradient.
 */
public final class Lbfgs implements Optimiser {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(@Option(min = 1, max = 1000) int memory) {}

  private final Settings settings;

  @Inject
  Lbfgs(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Tensor step(Tensor gradient, UnaryOperator<Tensor> preconditioner, List<Tensor> memory) {
    List<List<Tensor>> pairs = Lists.partition(memory, 2);
    double[] weights = new double[pairs.size()];
    Tensor rest = gradient;
    for (int i = pairs.size() - 1; i >= 0; i--) {
      weights[i] = dot(pairs.get(i).get(0), rest) / curvature(pairs.get(i));
      rest = rest.plusMultiple(-weights[i], pairs.get(i).get(1));
    }
    Tensor step = preconditioner.apply(rest);
    if (!pairs.isEmpty()) {
      List<Tensor> last = pairs.get(pairs.size() - 1);
      step = step.times(curvature(last) / dot(last.get(1), preconditioner.apply(last.get(1))));
    }
    for (int i = 0; i < pairs.size(); i++) {
      double made = dot(pairs.get(i).get(1), step) / curvature(pairs.get(i));
      step = step.plusMultiple(weights[i] - made, pairs.get(i).get(0));
    }
    return step.times(-1);
  }

  /** A step along which the function curves downwards would make the next one climb. */
  @Override
  public List<Tensor> remembering(List<Tensor> memory, Tensor step, Tensor gradientChange) {
    if (!(dot(step, gradientChange) > 1e-10 * step.norm() * gradientChange.norm())) {
      return memory;
    }
    List<Tensor> longer = new ArrayList<>(memory);
    Collections.addAll(longer, step, gradientChange);
    return List.copyOf(
        longer.subList(Math.max(0, longer.size() - 2 * settings.memory()), longer.size()));
  }

  private static double curvature(List<Tensor> pair) {
    return dot(pair.get(0), pair.get(1));
  }

  private static double dot(Tensor first, Tensor second) {
    return first.inner(second).re();
  }
}
