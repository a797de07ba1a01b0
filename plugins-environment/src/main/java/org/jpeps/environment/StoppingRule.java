package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Tensor;

/**
 * Watches the density matrix of every link from sweep to sweep. Unlike the corners' spectra, which
 * stand still on decoupled chains, these are what measurements depend on.
 */
final class StoppingRule {
  private final Densities densities;
  private final double tolerance;
  private final int maxSweeps;
  private Map<Pair, Tensor> last;
  private double residual = Double.POSITIVE_INFINITY;
  private int sweeps;

  StoppingRule(Densities densities, double tolerance, int maxSweeps, Environment start) {
    this.densities = densities;
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.last = densities.of(start, start.state().cell().links());
  }

  /** Takes the environment after one more sweep, and says whether to stop. */
  boolean isMetBy(Environment next) {
    Map<Pair, Tensor> before = last;
    last = densities.of(next, next.state().cell().links());
    residual =
        last.entrySet().stream()
            .mapToDouble(
                now -> now.getValue().minus(requireNonNull(before.get(now.getKey()))).norm())
            .max()
            .orElseThrow();
    sweeps++;
    return residual < tolerance || sweeps >= maxSweeps;
  }

  Convergence verdict(int chi, double truncationError) {
    return new Convergence(residual < tolerance, residual, sweeps, chi, truncationError);
  }
}
