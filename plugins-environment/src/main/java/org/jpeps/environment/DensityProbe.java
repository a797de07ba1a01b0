package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Tensor;

/**
 * Watches the density matrix of every link from sweep to sweep. Unlike the corners' spectra, which
 * stand still on decoupled chains, these are what measurements depend on.
 */
final class DensityProbe {
  private final Densities densities;
  private Map<Pair, Tensor> last;

  DensityProbe(Densities densities, Environment start) {
    this.densities = densities;
    this.last = measure(start);
  }

  /** The largest change, in Frobenius norm, since the previous environment. */
  double change(Environment next) {
    Map<Pair, Tensor> before = last;
    last = measure(next);
    return last.entrySet().stream()
        .mapToDouble(now -> now.getValue().minus(requireNonNull(before.get(now.getKey()))).norm())
        .max()
        .orElseThrow();
  }

  private Map<Pair, Tensor> measure(Environment environment) {
    return densities.of(environment, environment.state().cell().links());
  }
}
