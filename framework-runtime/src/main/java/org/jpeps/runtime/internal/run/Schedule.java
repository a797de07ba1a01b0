package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.setup.Steps;
import org.jspecify.annotations.Nullable;

/**
 * What a stage's steps are, and when they have been enough: time steps, or a minimiser's
 * iterations.
 */
interface Schedule {
  static Schedule of(Setup setup, RunState run) {
    return setup.steps() == Steps.ITERATIONS
        ? new IterationSchedule(setup)
        : new TimeSchedule(setup, run);
  }

  /** Each has a series of steps of its own. An iteration takes no time. */
  List<Double> timeSteps();

  /** The steps from one row of the history to the next, unless the user says. */
  int stepsPerRow();

  /** Takes note of where the update and the history stand. */
  void saw(Session session);

  /** Whether the present series can end before its limit. */
  boolean isDone();

  boolean hasConverged();

  /** Whether the steps ran out with the state still far from any ground state. */
  boolean wasCutShort(Result.Evolution evolution);

  /** How fast the state is still moving, if that is known. */
  @Nullable Double drift();

  /** How many of the steps that are allowed will be needed, if that can be told. */
  OptionalInt stepsLeft(int most);

  /** The update's environment, made good enough to measure in. */
  Environment forHistory(Environment own);

  /** Its own columns of the history. */
  Map<String, Double> columns();

  Optional<Result.Optimisation> optimisation();

  /** What the steps left undone, such as convergence where that was asked for. */
  List<Doubt> doubts(Result.Evolution evolution);

  /** Whether the history shows the update's environment going over to another fixed point. */
  Optional<Doubt> energyJump();
}
