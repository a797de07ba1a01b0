package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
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
  private final List<Sweep> sweeps = new ArrayList<>();
  private int lastChi;
  private long sweepBegan;

  /** A sweep's time, and the χ that it started from. */
  private record Sweep(int chi, double seconds) {}

  StoppingRule(Densities densities, double tolerance, int maxSweeps, Environment start) {
    this.densities = densities;
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.last = densities.of(start, start.state().cell().links());
    this.sweepBegan = System.nanoTime();
  }

  /** Takes the environment after one more sweep, with its χ, and says whether to stop. */
  boolean isMetBy(Environment next, int chi) {
    sweeps.add(new Sweep(lastChi, (System.nanoTime() - sweepBegan) * 1e-9));
    Map<Pair, Tensor> before = last;
    last = densities.of(next, next.state().cell().links());
    residual =
        last.entrySet().stream()
            .mapToDouble(
                now -> now.getValue().minus(requireNonNull(before.get(now.getKey()))).norm())
            .max()
            .orElseThrow();
    lastChi = chi;
    sweepBegan = System.nanoTime();
    return residual < tolerance || sweeps.size() >= maxSweeps;
  }

  Convergence verdict(double truncationError) {
    return new Convergence(
        residual < tolerance,
        residual,
        sweeps.size(),
        lastChi,
        truncationError,
        secondsAtFullChi());
  }

  /** Multiplets make χ waver, so nine tenths of the largest count as full. */
  private double secondsAtFullChi() {
    int full = sweeps.stream().mapToInt(Sweep::chi).max().orElseThrow();
    return Quantiles.median()
        .compute(
            sweeps.stream()
                .filter(sweep -> sweep.chi() >= 0.9 * full)
                .map(Sweep::seconds)
                .toList());
  }
}
