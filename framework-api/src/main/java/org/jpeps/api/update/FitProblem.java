package org.jpeps.api.update;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * To find the {@link Chain} x of small links that minimises the cost (θ − x)† N (θ − x), the
 * paper's Eq. (15). The gauge has been fixed, and any regularisation is part of N and θ.
 */
public final class FitProblem {
  /** A relative cost at which the target is matched to rounding. */
  private static final double EXACT = 1e-26;

  private final Tensor norm;
  private final Tensor target;
  private final Chain start;
  private final Limits limits;
  private final TensorAlgebra algebra;

  /**
   * How far a fit is to go.
   *
   * @param truncation what each link may keep
   * @param maxSweeps of an iterative fit
   * @param tolerance it stops when a sweep gains less than this share of the first cost
   * @param singlePrecision whether N is good to single precision only
   * @param abandon true for a chain from which the caller wants no further sweeps
   */
  public record Limits(
      Truncation truncation,
      int maxSweeps,
      double tolerance,
      boolean singlePrecision,
      Predicate<Chain> abandon) {}

  /**
   * A chain with its cost.
   *
   * @param chain x
   * @param matrix x as one matrix
   * @param pull N (θ − x), which is minus the cost's gradient
   * @param cost (θ − x)† N (θ − x)
   */
  public record Point(Chain chain, Tensor matrix, Tensor pull, double cost) {}

  /** Takes N, θ and the truncated SVD, as the accessors describe them. */
  public FitProblem(Tensor norm, Tensor target, Chain start, Limits limits, TensorAlgebra algebra) {
    this.norm = norm;
    this.target = target;
    this.start = start;
    this.limits = limits;
    this.algebra = algebra;
  }

  /** N, a Hermitian matrix on the legs p of all cores. It lasts until the fit returns. */
  public Tensor norm() {
    return norm;
  }

  /** θ, as {@link Chain#matrix} lays it out. */
  public Tensor target() {
    return target;
  }

  /** A chain to start from, which the plain SVD has truncated. */
  public Chain start() {
    return start;
  }

  /** How far to go. */
  public Limits limits() {
    return limits;
  }

  /** The same problem with another stopping rule. */
  public FitProblem limited(int maxSweeps, double tolerance) {
    return new FitProblem(
        norm,
        target,
        start,
        new Limits(
            limits.truncation(), maxSweeps, tolerance, limits.singlePrecision(), limits.abandon()),
        algebra);
  }

  /** θ as a chain, with each link in the basis of its Schmidt vectors, largest first. */
  public Chain untruncated() {
    List<Tensor> cores = new ArrayList<>();
    Tensor rest = target;
    Leg behind = start.core(0).leg(0);
    for (int position = 0; position < start.length(); position++) {
      Tensor own = start.core(position);
      List<Tensor> later = start.cores().subList(position + 1, start.length());
      Leg end = start.core(start.length() - 1).leg(3);
      List<Leg> ahead =
          List.of(
              Leg.fused(Lists.transform(later, core -> core.leg(1))),
              Leg.fused(Lists.transform(later, core -> core.leg(2))),
              end);
      Tensor apart =
          rest.split(1, List.of(own.leg(2), ahead.get(1), end))
              .split(0, List.of(behind, own.leg(1), ahead.get(0)))
              .permute(0, 1, 3, 2, 4, 5);
      if (later.isEmpty()) {
        cores.add(apart.fused(1, 1, 1, 3));
      } else {
        Qr qr = algebra.qr(apart.fused(3, 3));
        cores.add(qr.q().split(0, apart.legs().subList(0, 3)));
        behind = qr.r().leg(0);
        rest = qr.r().split(1, ahead).fused(2, 2);
      }
    }
    return new Chain(cores)
        .truncated(new Truncation(Integer.MAX_VALUE, limits.truncation().cutoff(), 0), algebra)
        .chain();
  }

  /** What surrounds one link of a chain. */
  public BondEnvironment bond(Chain chain, int link) {
    Tensor ket =
        algebra.contract(
            "xpsa, bqty -> (xpq)(sty)ab",
            chain.block(0, link + 1, algebra),
            chain.block(link + 1, chain.length(), algebra));
    Tensor bra = Bras.closing(ket, 0, 1);
    return new BondEnvironment(
        algebra.contract("Pp, psab, PsAB -> abAB", norm, ket, bra),
        algebra.contract("Pp, ps, PsAB -> AB", norm, target, bra));
  }

  /** The cost of a chain. */
  public Point at(Chain chain) {
    Tensor matrix = chain.matrix(algebra);
    Tensor residual = target.minus(matrix);
    Tensor pull = algebra.multiply(norm, residual);
    return new Point(chain, matrix, pull, residual.inner(pull).re());
  }

  /** The result of a fit that makes no sweeps. */
  public Fit.Result result(Chain chain) {
    return new Fit.Result(chain, List.of(at(chain).cost() / squaredNorm()), List.of());
  }

  /**
   * Sweeps until the cost stands still, within the limits. A sweep that would raise it is not
   * accepted.
   *
   * @param point the chain and cost of whatever the sweeps work on
   */
  public <S> Fit.Result iterate(S first, UnaryOperator<S> sweep, Function<S, Point> point) {
    double scale = squaredNorm();
    S current = first;
    Point reached = point.apply(first);
    List<Double> costs = new ArrayList<>(List.of(reached.cost() / scale));
    List<Double> fidelities = new ArrayList<>();
    double threshold = limits.tolerance() * Math.abs(reached.cost());
    while (fidelities.size() < limits.maxSweeps() && Math.abs(reached.cost()) > EXACT * scale) {
      current = sweep.apply(current);
      Point next = point.apply(current);
      double gain = reached.cost() - next.cost();
      if (!(gain >= 0)) {
        break;
      }
      costs.add(next.cost() / scale);
      fidelities.add(next.matrix().normalized().inner(reached.matrix().normalized()).abs());
      reached = next;
      if (gain <= threshold || limits.abandon().test(reached.chain())) {
        break;
      }
    }
    return new Fit.Result(reached.chain(), costs, fidelities);
  }

  private double squaredNorm() {
    double squared = target.inner(algebra.multiply(norm, target)).re();
    if (!(squared > 0)) {
      throw new NumericalException(
          "the norm matrix gives the state a norm of "
              + squared
              + "; a larger χ or a gauge may help");
    }
    return squared;
  }
}
