package org.jpeps.environment;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jpeps.api.Waypoints;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * Watches the density matrix of every link from sweep to sweep. Unlike the corners' spectra, which
 * stand still on decoupled chains, these are what measurements depend on.
 */
final class StoppingRule {
  /** The sweeps after which the density matrices are looked at in any case. */
  private static final int PATIENCE = 16;

  /** A look is worth its cost once the residual is expected below so many tolerances. */
  private static final double EARLY = 1.5;

  /** A cheaper measure that is further off than this sees too little to be scaled up. */
  private static final double HIGHEST_RATIO = 30;

  private final Densities densities;
  private final double tolerance;
  private final int maxSweeps;

  /** The one that moved most at the last look comes first. */
  private final List<Link> links;

  private final Waypoints.Trail trail;

  /** Where the sweep under way set out from. */
  private @Nullable Environment from;

  private double residual = 1;
  private double lastChange;

  /** Of the residual to the cheaper measure, when both were last known. */
  private double ratio = 1;

  private final List<Sweep> sweeps = new ArrayList<>();
  private int lastChi;

  private long sweepBegan = System.nanoTime();

  /** A sweep's time, and the χ that it started from. */
  private record Sweep(int chi, double seconds) {}

  /** For a search of a few cheap sweeps, or one that cannot go on from its environment. */
  StoppingRule(Densities densities, double tolerance, int maxSweeps, List<Link> links) {
    this(densities, tolerance, maxSweeps, links, new Waypoints.Trail() {});
  }

  /**
   * Watches some links from the first sweep on, so that a search takes at least two, and leaves a
   * trail.
   */
  StoppingRule(
      Densities densities,
      double tolerance,
      int maxSweeps,
      List<Link> links,
      Waypoints.Trail trail) {
    this.trail = trail;
    this.densities = densities;
    this.tolerance = tolerance;
    this.maxSweeps = maxSweeps;
    this.links = new ArrayList<>(links);
  }

  /** Says where a sweep sets out from, which is otherwise where the last one ended. */
  void beginSweep(Environment start) {
    from = sweeps.isEmpty() ? null : start;
    sweepBegan = System.nanoTime();
  }

  /** Whether the search may jump before its next sweep: a change that is rounding shows no way. */
  boolean allowsJump() {
    return lastChange > 1e-3 * tolerance;
  }

  int sweeps() {
    return sweeps.size();
  }

  /** Takes the environment after one more sweep, with its χ, and says whether to stop. */
  boolean isMetBy(Environment next, int chi) {
    return isMetBy(next, chi, 0);
  }

  /**
   * The same, with a cheaper measure of the sweep's change. Density matrices can cost more than a
   * sweep, so they are looked at only when that promises an end, and now and then in case it errs.
   */
  boolean isMetBy(Environment next, int chi, double change) {
    sweeps.add(new Sweep(lastChi, (System.nanoTime() - sweepBegan) * 1e-9));
    trail.reached(new Waypoints.Point(next.state(), next.tensors()));
    boolean last = sweeps.size() >= maxSweeps;
    if (from != null
        && (last || ratio * change < EARLY * tolerance || sweeps.size() % PATIENCE == 0)) {
      residual = moved(from, next, last || change == 0);
      ratio = change > 0 ? Math.min(HIGHEST_RATIO, residual / change) : 1;
    }
    trail.report(
        String.format(
            Locale.ROOT, "sweep %d at chi = %d, change %.1e", sweeps.size(), chi, change));
    lastChi = chi;
    lastChange = change;
    beginSweep(next);
    return residual < tolerance || last;
  }

  /** The largest change of a link's matrix. Unless all are asked for, one that fails will do. */
  private double moved(Environment before, Environment after, boolean all) {
    double first = change(before, after, links.get(0));
    if (!all && first >= tolerance) {
      return first;
    }
    // In parallel, and kept for what follows.
    densities.of(before, links);
    densities.of(after, links);
    links.sort(Comparator.comparingDouble(link -> -change(before, after, link)));
    return change(before, after, links.get(0));
  }

  private double change(Environment before, Environment after, Link link) {
    return densities.of(before, link).minus(densities.of(after, link)).norm();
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
