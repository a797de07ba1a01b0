package org.jpeps.update;

import com.google.inject.Inject;
import java.util.Map;
import java.util.function.Supplier;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The update that the paper improves on: fit, then converge the environment all over again. */
final class FullUpdate extends FittingUpdate {
  private static final Logger LOG = LoggerFactory.getLogger(FullUpdate.class);

  record Settings(boolean recycle, FitSettings fit) {}

  private final Settings settings;
  private final EnvironmentScheme scheme;
  private final PhaseTimer timer;

  @Inject
  FullUpdate(Settings settings, EnvironmentScheme scheme, GateFit fit, PhaseTimer timer) {
    super(fit, settings.fit());
    this.settings = settings;
    this.scheme = scheme;
    this.timer = timer;
  }

  @Override
  public Environment start(Ipeps state) {
    return solve(() -> scheme.converge(state));
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return scheme.restore(state, stored);
  }

  @Override
  Environment follow(Environment old, Change change) {
    return settings.recycle()
        ? solve(() -> scheme.reconverge(change.advance(old, 1)))
        : start(change.state());
  }

  private Environment solve(Supplier<EnvironmentScheme.Solution> search) {
    EnvironmentScheme.Solution solution = timer.time("environment", search);
    if (!solution.convergence().converged()) {
      LOG.warn(
          "The full update goes on in an environment that did not converge: {}",
          solution.convergence());
    }
    return solution.environment();
  }
}
