package org.jpeps.runtime.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.Result;
import org.jpeps.runtime.internal.setup.Setup;
import org.jspecify.annotations.Nullable;

/** The iterations of a minimiser, which says itself how it stands. */
final class IterationSchedule implements Schedule {
  /**
   * The gradient's norm, in units of the smallest scale, above which a fixed number of iterations
   * has left the energy wrong in its second or third digit.
   */
  private static final double STEEP = 1e-2;

  private final Setup setup;

  private Minimiser.Progress progress =
      new Minimiser.Progress(0, OptionalDouble.empty(), false, false, List.of());

  IterationSchedule(Setup setup) {

    this.setup = setup;
  }

  @Override
  public List<Double> timeSteps() {
    return List.of(0.0);
  }

  @Override
  public int stepsPerRow() {
    return 1;
  }

  @Override
  public void saw(Session session) {
    progress = session.progress().orElse(progress);
  }

  @Override
  public boolean wasCutShort(Result.Evolution evolution) {
    return evolution.steps() >= setup.stage().evolution().stepLimit()
        && !MeasurementDoubts.allowConvergence(doubts(evolution));
  }

  @Override
  public @Nullable Double drift() {
    return null;
  }

  @Override
  public Map<String, Double> columns() {
    return optimisation()
        .map(search -> Map.of("gradientNorm", search.gradientNorm()))
        .orElse(Map.of());
  }

  /** A search raises its energy on purpose, whenever it perturbs its state. */
  @Override
  public Optional<Doubt> energyJump() {
    return Optional.empty();
  }

  @Override
  public boolean isDone() {
    return progress.done();
  }

  @Override
  public boolean hasConverged() {
    return progress.converged();
  }

  @Override
  public OptionalInt stepsLeft(int most) {
    return setup.stage().evolution().steps().isPresent()
        ? OptionalInt.of(most)
        : OptionalInt.empty();
  }

  @Override
  public Environment forHistory(Environment own) {
    return own;
  }

  @Override
  public Optional<Result.Optimisation> optimisation() {
    return progress.gradientNorm().stream()
        .mapToObj(norm -> new Result.Optimisation(progress.gradients(), norm))
        .findFirst();
  }

  /** The minimiser's own reason for not converging, if it gives one, is the better advice. */
  @Override
  public List<Doubt> doubts(Result.Evolution evolution) {
    double gradient = progress.gradientNorm().orElse(0);
    boolean fixedSteps = evolution.converged() == null;
    if (progress.converged()
        || !MeasurementDoubts.allowConvergence(progress.doubts())
        || (fixedSteps && gradient < STEEP * setup.scale().smallest())) {
      return progress.doubts();
    }
    Doubt unconverged =
        evolution.steps() < setup.stage().evolution().stepLimit()
            ? Doubt.of(
                Doubt.UNCONVERGED,
                "the optimisation stopped after %d iterations without converging: the gradient's norm is %.1e",
                evolution.steps(),
                gradient)
            : Doubt.of(
                Doubt.UNCONVERGED,
                "%d iterations were too few steps for the optimisation to converge: the gradient's norm is %.1e. Try a larger %s",
                evolution.steps(),
                gradient,
                fixedSteps ? "evolution.steps" : "evolution.max-steps");
    return Stream.concat(Stream.of(unconverged), progress.doubts().stream()).toList();
  }
}
