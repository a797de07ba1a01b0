package org.jpeps.environment.internal.ctmrg;

import com.google.common.collect.Streams;
import java.util.Arrays;
import java.util.List;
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
  private List<Spectrum> spectra;
  private Accuracy accuracy = Accuracy.CONVERGING;

  /** What the iteration needs of an environment. */
  interface Corners<E> {
    E swept(Accuracy accuracy);

    /** What a sweep maps to its successor: the corners, then as many edges. */
    List<Tensor> boundary();

    E withBoundary(List<Tensor> tensors);

    int largestChi();

    double truncationError();
  }

  CornerIteration(E start, TensorAlgebra algebra, Workers workers) {
    this.algebra = algebra;
    this.mixing = new AndersonMixing(algebra, workers, start.boundary().size() / 2);
    this.spectra = spectra(start);
  }

  @Override
  public E sweep(E from) {
    return from.swept(accuracy);
  }

  @Override
  public int chi(E environment) {
    return environment.largestChi();
  }

  @Override
  public double truncationError(E environment) {
    return environment.truncationError();
  }

  @Override
  public double change(E from, E swept) {
    List<Spectrum> before = spectra;
    spectra = spectra(swept);
    return Streams.zip(before.stream(), spectra.stream(), StoppingRule::distance)
        .max(Double::compare)
        .orElseThrow();
  }

  @Override
  public E next(E from, E swept, StoppingRule rule) {
    if (rule.change() < SETTLED
        && all(from, swept, (one, other) -> Arrays.equals(one.shape(), other.shape()))) {
      accuracy = Accuracy.SETTLED;
    }
    if (all(from, swept, Tensor::hasShapeOf)
        && rule.tolerance() < LOOSE
        && rule.sweeps() >= PLAIN_SWEEPS
        && rule.change() < LINEAR
        && spectra.stream().noneMatch(CornerIteration::mayBecomeCatState)) {
      return swept.withBoundary(mixing.after(from.boundary(), swept.boundary(), rule.allowsJump()));
    }
    mixing.forget();
    return swept;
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
