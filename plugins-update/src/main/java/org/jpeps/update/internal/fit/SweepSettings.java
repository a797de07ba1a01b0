package org.jpeps.update.internal.fit;

import java.util.Optional;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.update.FitProblem;

/**
 * The options of a fit that sweeps. Where they are left open, those under {@code update.fit} hold.
 */
public record SweepSettings(
    @Option(min = 0) Optional<Integer> maxSweeps,
    @Option(positive = true) Optional<Double> tolerance) {
  FitProblem appliedTo(FitProblem problem) {
    return problem.limited(
        maxSweeps.orElse(problem.limits().maxSweeps()),
        tolerance.orElse(problem.limits().tolerance()));
  }
}
