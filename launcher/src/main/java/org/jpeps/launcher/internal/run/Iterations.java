package org.jpeps.launcher.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.update.Minimiser;
import org.jpeps.launcher.Result;

/** The iterations of a minimiser, which says itself how it stands. */
final class Iterations implements Pace {
  private final Minimiser minimiser;
  private final Hamiltonian hamiltonian;
  private Minimiser.Progress progress =
      new Minimiser.Progress(0, OptionalDouble.empty(), false, false, List.of());

  Iterations(Setup setup) {
    this.minimiser = (Minimiser) setup.update();
    this.hamiltonian = setup.hamiltonian();
  }

  @Override
  public List<Double> timeSteps() {
    return List.of(0.0);
  }

  @Override
  public void saw(Environment current) {
    progress = minimiser.progress(current);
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
  public int stepsLeft(int most) {
    return most;
  }

  @Override
  public Environment forHistory(Environment own) {
    return own;
  }

  @Override
  public Environment finished(Environment last) {
    Environment reported = minimiser.finish(last, hamiltonian);
    saw(reported);
    return reported;
  }

  @Override
  public Optional<Result.Optimisation> optimisation() {
    return progress.gradientNorm().stream()
        .mapToObj(norm -> new Result.Optimisation(progress.gradients(), norm))
        .findFirst();
  }

  @Override
  public List<Doubt> doubts() {
    return progress.doubts();
  }
}
