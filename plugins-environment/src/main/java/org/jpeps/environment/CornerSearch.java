package org.jpeps.environment;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jpeps.api.Waypoints;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Sweeps an environment of corners and edges to its fixed point. Near that, the approach is
 * extrapolated; the last sweep is a plain one. Single precision has no place here: its noise wakes
 * slow modes that a symmetry keeps asleep.
 *
 * @param watched the links whose density matrices must stand still
 */
record CornerSearch(
    TensorAlgebra algebra,
    Densities densities,
    double tolerance,
    int maxSweeps,
    List<Link> watched,
    Waypoints.Trail trail) {

  /** The change from which the approach is nearly linear. */
  private static final double CALM = 3e-3;

  /** The sweeps for which the gauge is still turning. A quick search is nearly done by then. */
  private static final int UNSETTLED = 12;

  /** What the search needs of an environment. */
  interface Corners<E> extends Environment {
    E swept(Accuracy accuracy);

    /** What a sweep maps to its successor: the corners, then as many edges. */
    List<Tensor> boundary();

    E withBoundary(List<Tensor> tensors);

    int largestChi();

    double truncationError();
  }

  <E extends Corners<E>> EnvironmentScheme.Solution from(E start, Predicate<E> giveUp) {
    StoppingRule rule = new StoppingRule(densities, tolerance, maxSweeps, watched, trail);
    Anderson anderson = new Anderson(algebra, start.boundary().size() / 2);

    E current = start;
    while (true) {
      rule.beginSweep();
      E swept = current.swept(Accuracy.CONVERGING);
      double change = change(current, swept);
      if (rule.isMetBy(swept, swept.largestChi(), change) || giveUp.test(swept)) {
        return new EnvironmentScheme.Solution(swept, rule.verdict(swept.truncationError()));
      }

      boolean alike =
          Streams.zip(current.boundary().stream(), swept.boundary().stream(), Tensor::hasShapeOf)
              .allMatch(same -> same);
      if (alike && rule.sweeps() >= UNSETTLED && change < CALM && !mayBranch(swept)) {
        current =
            swept.withBoundary(
                anderson.after(current.boundary(), swept.boundary(), rule.allowsJump()));
      } else {
        anderson.forget();
        current = swept;
      }
    }
  }

  /** The weights within a sum of branches are free, so that a jump would upset them for good. */
  private <E extends Corners<E>> boolean mayBranch(E environment) {
    return environment.boundary().stream()
        .limit(environment.boundary().size() / 2)
        .map(corner -> algebra.svd(corner).values())
        .anyMatch(values -> values.size() > 1 && values.get(1) > 0.85 * values.get(0));
  }

  /**
   * The largest change of a corner's squared singular values, which is about that of a density
   * matrix.
   */
  private <E extends Corners<E>> double change(E before, E after) {
    Function<Tensor, Spectrum> squares =
        corner -> algebra.svd(corner).values().map(value -> value * value);
    return IntStream.range(0, after.boundary().size() / 2)
        .mapToDouble(
            corner ->
                StoppingRule.distance(
                    squares.apply(before.boundary().get(corner)),
                    squares.apply(after.boundary().get(corner))))
        .max()
        .orElseThrow();
  }
}
