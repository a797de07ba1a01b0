package org.jpeps.environment;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.Predicate;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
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
    Workers workers,
    Densities densities,
    double tolerance,
    int maxSweeps,
    List<Link> watched,
    Waypoints.Trail trail) {

  /** The change from which the approach is nearly linear. */
  private static final double CALM = 3e-3;

  /** The sweeps for which the gauge is still turning. A quick search is nearly done by then. */
  private static final int UNSETTLED = 12;

  /** A looser search is a trial, and one that is slow to settle should be seen to be so. */
  private static final double LOOSE = 1e-6;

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
    Anderson anderson = new Anderson(algebra, workers, start.boundary().size() / 2);

    E current = start;
    List<Spectrum> spectra = spectra(start);
    while (true) {
      rule.beginSweep(current);
      E swept = current.swept(Accuracy.CONVERGING);
      List<Spectrum> before = spectra;
      spectra = spectra(swept);
      double change =
          Streams.zip(before.stream(), spectra.stream(), StoppingRule::distance)
              .max(Double::compare)
              .orElseThrow();
      if (rule.isMetBy(swept, swept.largestChi(), change) || giveUp.test(swept)) {
        return new EnvironmentScheme.Solution(swept, rule.verdict(swept.truncationError()));
      }

      boolean alike =
          Streams.zip(current.boundary().stream(), swept.boundary().stream(), Tensor::hasShapeOf)
              .allMatch(same -> same);
      if (alike
          && tolerance < LOOSE
          && rule.sweeps() >= UNSETTLED
          && change < CALM
          && spectra.stream().noneMatch(CornerSearch::mayBranch)) {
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
  private static boolean mayBranch(Spectrum squares) {
    return squares.size() > 1 && squares.get(1) > 0.7 * squares.get(0);
  }

  /** The corners' squared singular values, which change about as much as a density matrix does. */
  private List<Spectrum> spectra(Corners<?> environment) {
    return environment.boundary().stream()
        .limit(environment.boundary().size() / 2)
        .map(corner -> algebra.eighValues(algebra.multiply(corner, corner.adjoint())))
        .toList();
  }
}
