package org.jpeps.launcher.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.launcher.Result;

/**
 * What a stage's steps are, and when they have been enough: time steps, or a minimiser's
 * iterations.
 */
interface Pace {
  /** Each has a series of steps of its own. An iteration takes no time. */
  List<Double> timeSteps();

  /** Takes note of what the update returned. */
  default void saw(Environment current) {}

  /** Takes note of a new row of the history. */
  default void recorded() {}

  /** Whether the present series can end before its limit. */
  boolean isDone();

  boolean hasConverged();

  /** How many of the steps that are allowed will be needed, if that can be told. */
  OptionalInt stepsLeft(int most);

  /** The update's environment, made good enough to measure in. */
  Environment forHistory(Environment own);

  /** The environment with the state to report. */
  default Environment finished(Environment last) {
    return last;
  }

  default Optional<Result.Optimisation> optimisation() {
    return Optional.empty();
  }

  /** What the steps left undone, such as convergence where that was asked for. */
  List<Doubt> doubts(Result.Evolution evolution);
}
