package org.jpeps.environment.internal.ctmrg;

import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.AndersonMixing;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.StoppingRule;

/**
 * Sweeps of corners and edges. Near the fixed point they are extrapolated by Anderson mixing; the
 * last sweep is a plain one.
 *
 * <p>They run in double precision. Single-precision rounding breaks the state's symmetry, and the
 * error that this adds decays slowly.
 */
final class CornerIteration<E extends CornerIteration.Corners<E>> implements Iteration<E> {
  /** The change from which the approach is nearly linear. */
  private static final double LINEAR = 3e-3;

  /** The change below which dimensions that have stood still for a sweep are taken to be final. */
  private static final double SETTLED = 1e-4;

  /** The sweeps for which the gauge is still rotating. A quick search is nearly done by then. */
  private static final int PLAIN_SWEEPS = 12;

  /** A looser search is a trial, and one that is slow to settle should be seen to be so. */
  private static final double LOOSE = 1e-6;

  private final TensorAlgebra algebra;
  private final AndersonMixing mixing;
  private final SweepsWithoutSvd<E> cheap;
  private List<Spectrum> spectra;
  private boolean afterCheapSweeps;
  private Accuracy accuracy = Accuracy.CONVERGING;

  /** What the iteration needs of an environment. */
  interface Corners<E> {
    E swept(Accuracy accuracy);

    /** What a sweep maps to its successor: the corners, then as many edges. */
    List<Tensor> boundary();

    E withBoundary(List<Tensor> tensors);

    int largestChi();

    double truncationError();

    /** Whether a sweep {@link Accuracy#WITHOUT_SVD} would be one. */
    boolean maySpareSvd();

    default boolean hasSquareSymmetry() {
      return false;
    }

    /** Whether its links have the χ of its moves, but for a multiplet. */
    default boolean hasFullChi() {
      return largestChi() <= wantedChi() && largestChi() >= 0.9 * wantedChi();
    }

    int wantedChi();

    /** Whether the last sweep spared the SVD on every cut. */
    boolean hasSparedSvd();
  }

  CornerIteration(E start, TensorAlgebra algebra, Workers workers) {
    this.algebra = algebra;
    this.mixing = new AndersonMixing(algebra, workers, start.boundary().size() / 2);
    this.spectra = spectra(start);
    this.cheap =
        new SweepsWithoutSvd<>(
            new AndersonMixing(algebra, workers, start.boundary().size() / 2), this::cheapChange);
  }

  @Override
  public E sweep(E from) {
    return from.swept(
        accuracy == Accuracy.CONVERGING && cheap.isExpected() ? Accuracy.LEADING : accuracy);
  }

  @Override
  public int chi(E environment) {
    return environment.largestChi();
  }

  @Override
  public double truncationError(E environment) {
    return environment.truncationError();
  }

  /**
   * After cheap sweeps the corners' values also change with the gauge, which a full one balances.
   */
  @Override
  public double change(E from, E swept) {
    List<Spectrum> before = spectra;
    spectra = spectra(swept);
    return afterCheapSweeps ? Double.NaN : distance(before, spectra);
  }

  @Override
  public E first(E start, double tolerance) {
    Optional<E> ahead = cheap.before(start, tolerance);
    afterCheapSweeps = ahead.isPresent();
    return ahead.orElse(start);
  }

  @Override
  public E next(E from, E swept, StoppingRule rule) {
    if (rule.change() < SETTLED
        && all(from, swept, (one, other) -> Arrays.equals(one.shape(), other.shape()))) {
      accuracy = Accuracy.SETTLED;
    }
    boolean steady =
        all(from, swept, Tensor::hasShapeOf)
            && spectra.stream().noneMatch(CornerIteration::mayBecomeCatState);
    Optional<E> ahead = cheap.after(swept, steady, rule);
    afterCheapSweeps = ahead.isPresent();
    if (!afterCheapSweeps
        && steady
        && rule.tolerance() < LOOSE
        && rule.sweeps() >= PLAIN_SWEEPS
        && rule.change() < LINEAR) {
      return swept.withBoundary(mixing.after(from.boundary(), swept.boundary(), rule.allowsJump()));
    }
    mixing.forget();
    return ahead.orElse(swept);
  }

  /** A single corner keeps its gauge from the first cheap sweep on, while several still rotate. */
  private double cheapChange(E from, E swept) {
    return swept.hasSquareSymmetry()
        ? FixedProjectors.distance(from.boundary().get(0), swept.boundary().get(0))
        : distance(spectra(from), spectra(swept));
  }

  private static double distance(List<Spectrum> before, List<Spectrum> after) {
    return Streams.zip(before.stream(), after.stream(), StoppingRule::distance)
        .max(Double::compare)
        .orElseThrow();
  }

  private boolean all(E from, E swept, BiPredicate<Tensor, Tensor> alike) {
    return Streams.zip(from.boundary().stream(), swept.boundary().stream(), alike::test)
        .allMatch(same -> same);
  }

  /** The weights within a cat state are free, so that a jump would upset them for good. */
  private static boolean mayBecomeCatState(Spectrum squares) {
    return squares.size() > 1 && squares.get(1) > 0.7 * squares.get(0);
  }

  /** The corners' squared singular values, which change about as much as a density matrix does. */
  private List<Spectrum> spectra(E environment) {
    return environment.boundary().stream()
        .limit(environment.boundary().size() / 2)
        .map(corner -> algebra.eighValues(algebra.multiply(corner, corner.adjoint())))
        .toList();
  }
}
