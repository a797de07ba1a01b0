package org.jpeps.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * Watches the density matrix of every link from sweep to sweep. Unlike the corners' spectra, which
 * stand still on decoupled chains, these are what measurements depend on.
 */
final class StoppingRule {
  private final Densities densities;
  private final double tolerance;
  private final int maxSweeps;
  private final List<Link> links;
  private Map<Pair, Tensor> last = Map.of();
  private double residual = Double.POSITIVE_INFINITY;
  private final List<Sweep> sweeps = new ArrayList<>();
  private int lastChi;
  private long sweepBegan = System.nanoTime();

  /** A sweep's time, and the χ that it started from. */
  private record Sweep(int chi, double seconds) {}

  /** Watches some links, from the first sweep on. */
  StoppingRule(Densities densities, double tolerance, int maxSweeps, List<Link> links) {
    this.densities = densities;
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.links = links;
  }

  /** Watches all links, from before the first sweep. */
  StoppingRule(Densities densities, double tolerance, int maxSweeps, Environment start) {
    this(densities, tolerance, maxSweeps, start.state().cell().links());
    last = densities.of(start, links);
    sweepBegan = System.nanoTime();
  }

  /** Takes the environment after one more sweep, with its χ, and says whether to stop. */
  boolean isMetBy(Environment next, int chi) {
    return isMetBy(next, chi, true);
  }

  /** The same, where a cheaper test may have shown that it is not yet worth looking. */
  boolean isMetBy(Environment next, int chi, boolean worthLooking) {
    sweeps.add(new Sweep(lastChi, (System.nanoTime() - sweepBegan) * 1e-9));
    if (worthLooking || !last.isEmpty() || sweeps.size() >= maxSweeps - 1) {
      Map<Pair, Tensor> before = last;
      last = densities.of(next, links);
      residual =
          before.entrySet().stream()
              .mapToDouble(
                  old -> old.getValue().minus(requireNonNull(last.get(old.getKey()))).norm())
              .max()
              .orElse(1);
    }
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

  /** A cheap sign of change: the largest difference of two lists of values, each with norm 1. */
  static double distance(Spectrum first, Spectrum second) {
    Spectrum one = first.normalized();
    Spectrum other = second.normalized();
    return IntStream.range(0, Math.max(one.size(), other.size()))
        .mapToDouble(
            i ->
                Math.abs((i < one.size() ? one.get(i) : 0) - (i < other.size() ? other.get(i) : 0)))
        .max()
        .orElseThrow();
  }
}
