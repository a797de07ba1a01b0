package org.jpeps.runtime.internal.run;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.update.Minimiser;
import org.jpeps.launcher.Result;

/** The time that a run has taken, in all processes that have worked on it. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Timings {
  /** The wall time up to the last step. */
  private double seconds;

  private Map<String, Double> phases = Map.of();
  private long flops;

  /** Of each step with the present τ. */
  private final List<Double> stepSeconds = new ArrayList<>();

  /** What earlier stages spent on gradients. */
  private double gradientSecondsBefore;

  Timings copy() {
    Timings copy = new Timings();
    copy.note(seconds, phases, flops);
    copy.stepSeconds.addAll(stepSeconds);
    copy.gradientSecondsBefore = gradientSecondsBefore;
    return copy;
  }

  void note(double elapsed, Map<String, Double> byPhase, long operations) {
    flops = operations;
    seconds = elapsed;
    phases = byPhase;
  }

  /**
   * Puts the phases and operations so far on a new process's counts, and returns the wall time so
   * far.
   */
  double continueOn(PhaseTimer timer, Workers workers) {
    workers.count(flops);
    phases.forEach(timer::add);
    return seconds;
  }

  void addStep(double duration) {
    stepSeconds.add(duration);
  }

  void forgetSteps() {
    stepSeconds.clear();
  }

  void beginStage(PhaseTimer timer) {
    gradientSecondsBefore = onGradients(timer);
  }

  Result.Timing summary(
      PhaseTimer timer,
      double elapsed,
      long operations,
      Optional<Result.Optimisation> optimisation) {
    return new Result.Timing(
        stepSeconds.isEmpty() ? null : Quantiles.median().compute(stepSeconds),
        optimisation
            .map(made -> (onGradients(timer) - gradientSecondsBefore) / made.gradients())
            .orElse(null),
        elapsed,
        timer.seconds(),
        operations);
  }

  private static double onGradients(PhaseTimer timer) {
    return timer.seconds().getOrDefault(Minimiser.Progress.PHASE, 0.0);
  }
}
