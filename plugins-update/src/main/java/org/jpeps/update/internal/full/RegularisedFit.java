package org.jpeps.update.internal.full;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;
import org.jpeps.update.internal.trotter.ChainSvd;
import org.jpeps.update.internal.trotter.Gate;

/**
 * Truncates the reduced tensors after one gate. With θ the exact result and N the norm tensor, it
 * fixes the gauge and finds the chain x of bond dimension D that minimises
 *
 * <pre>
 *   (θ − x)† N (θ − x) / θ† N θ  +  ε |(1 − γ) θ − x|² / |θ|².
 * </pre>
 *
 * The paper has ε = 0. If D is larger than the state needs, that fit buys tiny gains with large
 * changes in directions that N hardly sees. Those add up, until the network has a second fixed
 * point that outweighs the first. The second term, a Tikhonov regularisation, prevents that: ε
 * keeps the changes small, and γ shrinks what has gathered in those directions. γ is proportional
 * to the distance between θ and its truncated SVD, so it follows the time step, and a gate that
 * needs no truncation stays exact.
 */
final class RegularisedFit {
  /**
   * The ε of {@code auto} at full strength. Near the Ising transition the evolution turns erratic
   * at a twentieth of this, and at ten times this it is drawn towards the simple update's state.
   */
  private static final double REGULARISATION = 1e-5;

  /**
   * The same in real time, which unlike imaginary time damps nothing by itself. A stationary Ising
   * state drifts in energy at a tenth of this, and also at ten times this.
   */
  private static final double REGULARISATION_IN_REAL_TIME = 1e-4;

  /** γ over the relative distance of the truncated SVD from θ. */
  private static final double DAMPING = 30;

  /**
   * The plain fit is kept if its |θ − x|² is at most this multiple of the least possible, which is
   * the truncated SVD's. Sound evolutions stay below it. ε then rises linearly, so that the
   * evolution has no jumps, and is at full strength from twice the multiple on.
   */
  private static final double SOUND_RATIO = 8;

  /** A relative |θ − x|² that is rounding. */
  private static final double EXACT = 1e-20;

  private final TensorAlgebra algebra;
  private final Gauge gauge;
  private final Fit fit;
  private final ChainSvd svd;
  private final Workers workers;

  /**
   * A gate on a chain of reduced tensors.
   *
   * @param singlePrecision whether the norm tensor is good to single precision only
   */
  record Problem(
      Chain chain,
      Gate gate,
      NormTensor norm,
      boolean singlePrecision,
      boolean realTime,
      FitSettings settings) {}

  record Fitted(Chain chain, BondReport report) {}

  /**
   * θ, as a matrix.
   *
   * @param leastDistance the |θ − x|² / |θ|² of its truncated SVD
   */
  private record Target(Tensor exact, double leastDistance) {}

  /** The fit at one ε. Its chain is back in the problem's own basis. */
  private record Attempt(
      double regularisation, Gauge.Fixed gauged, Fit.Result result, Chain chain, double error) {}

  @Inject
  RegularisedFit(TensorAlgebra algebra, Gauge gauge, Fit fit, ChainSvd svd, Workers workers) {
    this.algebra = algebra;
    this.gauge = gauge;
    this.fit = fit;
    this.svd = svd;
    this.workers = workers;
  }

  boolean takesBlocks() {
    return gauge.takesBlocks();
  }

  Fitted fit(Problem problem) {
    Chain evolved = problem.gate().appliedTo(problem.chain(), algebra);
    Tensor exact = evolved.matrix(algebra);
    Target target = new Target(exact, distance(exact, svd.split(evolved).chain()));
    Supplier<Attempt> found =
        Suppliers.memoize(
            () ->
                problem
                    .settings()
                    .regularisation()
                    .map(
                        given ->
                            given == 0
                                ? plain(problem, any -> false)
                                : regularised(problem, target, given))
                    .orElseGet(() -> regularisedAsNeeded(problem, target)));
    Supplier<Double> condition = Suppliers.memoize(problem.norm()::conditionNumber);
    // A gate round a corner is alone in its layer, and its diagnostics cost as much as its fit.
    workers.map(
        problem.chain().length() > 2
            ? List.<Supplier<?>>of(found, condition)
            : List.<Supplier<?>>of(),
        Supplier::get);
    Chain balanced = svd.split(found.get().chain()).chain();
    return new Fitted(
        svd.aligned(balanced, problem.chain()), report(problem, found.get(), condition.get()));
  }

  private Attempt regularisedAsNeeded(Problem problem, Target target) {
    Tensor exact = target.exact();
    double sound = SOUND_RATIO * Math.max(EXACT, target.leastDistance());
    Attempt plain = plain(problem, chain -> distance(exact, chain) > 2 * sound);
    double strength = Math.min(1, distance(exact, plain.chain()) / sound - 1);
    double full = problem.realTime() ? REGULARISATION_IN_REAL_TIME : REGULARISATION;
    return strength > 0 ? regularised(problem, target, strength * full) : plain;
  }

  /** The paper's fit. */
  private Attempt plain(Problem problem, Predicate<Chain> giveUp) {
    Gauge.Fixed gauged = gauge.fix(problem.norm());
    Chain target = evolvedIn(problem, Lists.transform(gauged.bases(), Gauge.Basis::forward));
    Fit.Result result = sweeps(problem, gauged, target.matrix(algebra), target, giveUp);
    return new Attempt(
        0,
        gauged,
        result,
        ungauged(result.chain(), gauged),
        Math.abs(result.costs().get(result.costs().size() - 1)));
  }

  /**
   * With s = ε θ† N θ / |θ|², the cost is the distance from θ − γ s (N + s)⁻¹ θ in the metric N +
   * s.
   */
  private Attempt regularised(Problem problem, Target target, double regularisation) {
    Tensor positive = problem.norm().positiveApproximant().matrix();
    double shift = regularisation * squaredNorm(positive, target.exact().normalized());
    double damping = Math.min(1, DAMPING * Math.sqrt(target.leastDistance()));
    Gauge.Fixed gauged =
        gauge.fix(
            new NormTensor(
                algebra,
                positive.plus(Tensor.identity(positive.dimension(0)).times(shift)),
                Lists.transform(problem.chain().cores(), core -> core.leg(1))));
    Chain start = evolvedIn(problem, Lists.transform(gauged.bases(), Gauge.Basis::forward));
    // The right side of a linear system changes its basis as the metric's rows do.
    Chain rightSide =
        evolvedIn(problem, Lists.transform(gauged.bases(), basis -> basis.backward().adjoint()));
    Tensor damped =
        start
            .matrix(algebra)
            .minus(
                algebra
                    .solve(gauged.norm().matrix(), rightSide.matrix(algebra))
                    .times(damping * shift));
    Fit.Result result = sweeps(problem, gauged, damped, start, any -> false);
    Chain chain = ungauged(result.chain(), gauged);
    double error =
        squaredNorm(positive, target.exact().minus(chain.matrix(algebra)))
            / squaredNorm(positive, target.exact());
    return new Attempt(regularisation, gauged, result, chain, Math.abs(error));
  }

  /** The run's fit in a gauge, from the truncated SVD of a chain. */
  private Fit.Result sweeps(
      Problem problem, Gauge.Fixed gauged, Tensor target, Chain start, Predicate<Chain> giveUp) {
    FitProblem.Limits limits =
        new FitProblem.Limits(
            svd.truncation(),
            problem.settings().maxSweeps(),
            problem.settings().tolerance(),
            problem.singlePrecision(),
            chain -> giveUp.test(ungauged(chain, gauged)));
    Tensor norm = gauged.norm().matrix();
    try (Scratch scratch = algebra.scratch()) {
      return fit.fit(
          new FitProblem(
              norm.hasCharges() ? norm : scratch.contract("ij -> ij", norm),
              target,
              svd.split(start).chain(),
              limits,
              algebra));
    }
  }

  /** θ with one matrix applied to each leg p. */
  private Chain evolvedIn(Problem problem, List<Tensor> matrices) {
    return problem.gate().appliedTo(problem.chain().transformed(matrices, algebra), algebra);
  }

  private Chain ungauged(Chain chain, Gauge.Fixed gauged) {
    return chain.transformed(Lists.transform(gauged.bases(), Gauge.Basis::backward), algebra);
  }

  /** |θ − x|² / |θ|². */
  private double distance(Tensor exact, Chain chain) {
    return Math.pow(exact.minus(chain.matrix(algebra)).norm() / exact.norm(), 2);
  }

  private double squaredNorm(Tensor metric, Tensor vector) {
    return vector.inner(algebra.multiply(metric, vector)).re();
  }

  private BondReport report(Problem problem, Attempt found, double condition) {
    BondReport.Fit course =
        new BondReport.Fit(
            condition,
            found.gauged().norm().conditionNumber(),
            found.gauged().bases().stream()
                .map(basis -> algebra.svd(basis.forward()).values().conditionNumber())
                .toList(),
            problem.norm().negativeWeight(),
            found.result().costs(),
            found.result().fidelities(),
            found.regularisation());
    return new BondReport(problem.gate().route().pair(), found.error(), Optional.of(course));
  }
}
