package org.jpeps.environment.internal.fixedpoint;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jpeps.api.environment.Convergence;

/**
 * The loop of every scheme: sweeps until the residual is below a tolerance.
 *
 * @param followsTruncation whether the tolerance grows with the discarded weight
 */
public record FixedPointSearch(double tolerance, int maxSweeps, boolean followsTruncation) {
  /**
   * The error from χ is a few hundredths of the root of the discarded weight: a hundred times this.
   */
  private static final double SHARE_OF_TRUNCATION = 3e-4;

  private static final double LOOSEST = 3e-7;

  /** A search whose tolerance is fixed. */
  public FixedPointSearch(double tolerance, int maxSweeps) {
    this(tolerance, maxSweeps, false);
  }

  /** The last environment, with its evidence. */
  public record Found<E>(E environment, Convergence convergence) {}

  /** Hears of each sweep. */
  @FunctionalInterface
  public interface Observer<E> {
    /** Returns false to abandon the search. */
    boolean goesOnAfter(E swept, String status);
  }

  /** A sweep's time, and the χ that it started from. */
  private record Timed(int chi, double seconds) {}

  public <E> Found<E> run(Iteration<E> iteration, E start, Residual<? super E> residual) {
    return run(iteration, start, residual, (swept, status) -> true);
  }

  public <E> Found<E> run(
      Iteration<E> iteration, E start, Residual<? super E> residual, Observer<E> observer) {
    StoppingRule rule = new StoppingRule(tolerance, maxSweeps);
    List<Timed> times = new ArrayList<>();
    E current = iteration.first(start, tolerance);
    while (true) {
      E from = current;
      long began = System.nanoTime();
      E swept = iteration.sweep(from);
      double change = iteration.change(from, swept);
      times.add(
          new Timed(times.isEmpty() ? 0 : iteration.chi(from), (System.nanoTime() - began) * 1e-9));
      if (followsTruncation) {
        rule.tolerate(
            Doubles.constrainToRange(
                SHARE_OF_TRUNCATION * Math.sqrt(iteration.truncationError(swept)),
                tolerance,
                LOOSEST));
      }
      boolean met = rule.isMetAfter(change, enough -> residual.between(from, swept, enough));
      boolean wanted =
          observer.goesOnAfter(
              swept,
              String.format(
                  Locale.ROOT,
                  "sweep %d at chi = %d, change %.1e",
                  times.size(),
                  iteration.chi(swept),
                  rule.change()));
      if ((!rule.hasConverged() && iteration.isFutile(swept, rule)) || met || !wanted) {
        return new Found<>(
            swept,
            new Convergence(
                rule.hasConverged(),
                rule.residual(),
                rule.sweeps(),
                iteration.chi(swept),
                iteration.truncationError(swept),
                secondsAtFullChi(times)));
      }
      current = iteration.next(from, swept, rule);
    }
  }

  /** Multiplets make χ waver, so nine tenths of the largest count as full. */
  private static double secondsAtFullChi(List<Timed> times) {
    int full = times.stream().mapToInt(Timed::chi).max().orElseThrow();
    return Quantiles.median()
        .compute(
            times.stream().filter(sweep -> sweep.chi() >= 0.9 * full).map(Timed::seconds).toList());
  }
}
