package org.jpeps.update.internal.full;

import jakarta.inject.Inject;
import java.util.function.Supplier;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.UpdateListener;

/** Converges the environment in which an update fits its gates, and reports if that fails. */
record EnvironmentSearch(EnvironmentScheme scheme, PhaseTimer timer, UpdateListener listener) {
  /**
   * A smaller residual cannot matter to a fit: the fast full update's environment lags its state by
   * more.
   */
  private static final double HARMLESS_RESIDUAL = 1e-4;

  @Inject
  EnvironmentSearch {}

  Environment fromScratch(Ipeps state) {
    return checked(() -> scheme.converge(state));
  }

  Environment from(Environment start) {
    return checked(() -> scheme.reconverge(start));
  }

  private Environment checked(Supplier<EnvironmentScheme.Solution> search) {
    EnvironmentScheme.Solution solution = timer.time("environment", search);
    Convergence reached = solution.convergence();
    if (!reached.converged() && !(reached.residual() < HARMLESS_RESIDUAL)) {
      listener.doubted(
          Doubt.of(
              Doubt.UNCONVERGED,
              "gates were fitted in an environment that did not converge: residual %.1e after %d sweeps. Try a larger environment.max-sweeps, or another chi",
              reached.residual(),
              reached.sweeps()));
    }
    return solution.environment();
  }
}
