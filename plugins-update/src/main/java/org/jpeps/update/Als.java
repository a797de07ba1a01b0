package org.jpeps.update;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Alternating least squares: minimises (θ − x)† N (θ − x) over the cores of a chain x, one at a
 * time. No sweep that would raise the cost is accepted.
 */
final class Als {
  /** The relative ridge on the normal equations: directions that N barely sees do not move. */
  private static final double RIDGE = 1e-12;

  /** A relative cost at which the target is matched to rounding. */
  private static final double EXACT = 1e-26;

  /** The rows of N from which single precision pays. */
  private static final int WORTH_ROUNDING = 400;

  private final TensorAlgebra algebra;
  private final FitSettings settings;

  private final boolean rough;

  /**
   * The fitted chain.
   *
   * @param costs relative to the target's squared norm, at the start and after each sweep
   * @param fidelities the overlap of the chain before and after each sweep
   */
  record Result(Chain chain, List<Double> costs, List<Double> fidelities) {}

  /**
   * N in the forms that a sweep reads.
   *
   * @param paired for each position, with every leg beside its conjugate
   * @param steering forms the normal equations, which only steer: cost and gradient are exact
   */
  private record Metric(Tensor matrix, List<Tensor> paired, TensorAlgebra steering) {}

  /** A chain x, with N (θ − x) and the cost that follow from it. */
  private record Point(Chain chain, Tensor matrix, Tensor pull, double cost) {}

  /** A rough norm is one that is good to single precision only. */
  Als(TensorAlgebra algebra, FitSettings settings, boolean rough) {
    this.rough = rough;
    this.algebra = algebra;
    this.settings = settings;
  }

  /** Sweeps until the cost stands still, or until a chain is reached at which to give up. */
  Result fit(Tensor norm, Tensor target, Chain start, Predicate<Chain> giveUp) {
    TensorAlgebra steering =
        rough && norm.dimension(0) >= WORTH_ROUNDING ? algebra.rough() : algebra;
    try (Scratch exact = algebra.scratch();
        Scratch rounded = steering.scratch()) {
      Tensor resident = norm.hasCharges() ? norm : exact.contract("ij -> ij", norm);
      List<Tensor> paired =
          IntStream.range(0, start.length())
              .mapToObj(position -> outerLegs(start, position))
              .map(
                  outer ->
                      rounded.contract(
                          "ABCabc -> AaBbCc", resident.split(1, duals(outer)).split(0, outer)))
              .toList();
      return sweeps(new Metric(resident, paired, steering), target, start, giveUp);
    }
  }

  /** The legs p of the cores before a position, of its own, and of those after it. */
  private static List<Leg> outerLegs(Chain chain, int position) {
    List<Leg> legs = Lists.transform(chain.cores(), core -> core.leg(1));
    return List.of(
        Leg.fused(legs.subList(0, position)),
        legs.get(position),
        Leg.fused(legs.subList(position + 1, legs.size())));
  }

  private Result sweeps(Metric metric, Tensor target, Chain start, Predicate<Chain> giveUp) {
    Tensor norm = metric.matrix();
    double scale = target.inner(algebra.multiply(norm, target)).re();
    if (!(scale > 0)) {
      throw new NumericalException(
          "the norm matrix gives the state a norm of "
              + scale
              + "; a larger χ or a gauge may help");
    }
    Point point = evaluate(norm, target, start);
    List<Double> costs = new ArrayList<>(List.of(point.cost() / scale));
    List<Double> fidelities = new ArrayList<>();
    double threshold = settings.tolerance() * Math.abs(point.cost());
    while (fidelities.size() < settings.maxSweeps() && Math.abs(point.cost()) > EXACT * scale) {
      Point next = point;
      for (int position = 0; position < start.length(); position++) {
        next = evaluate(norm, target, improved(metric, next, position));
      }
      double gain = point.cost() - next.cost();
      if (!(gain >= 0)) {
        break;
      }
      costs.add(next.cost() / scale);
      fidelities.add(next.matrix().normalized().inner(point.matrix().normalized()).abs());
      point = next;
      if (gain <= threshold || giveUp.test(point.chain())) {
        break;
      }
    }
    return new Result(point.chain(), costs, fidelities);
  }

  private Point evaluate(Tensor norm, Tensor target, Chain chain) {
    Tensor matrix = chain.matrix(algebra);
    Tensor residual = target.minus(matrix);
    Tensor pull = algebra.multiply(norm, residual);
    return new Point(chain, matrix, pull, residual.inner(pull).re());
  }

  /**
   * Solves the paper's R a = S for one core, as a correction to the core that is there.
   *
   * <pre>
   *   left ─ l     r ─ right
   *    │ a     b     c │
   *    s ───── N ───── t        R
   *    │ A     B     C │
   *   left*─ L     R ─ right*
   * </pre>
   */
  private Chain improved(Metric metric, Point point, int position) {
    Chain chain = point.chain();
    Tensor core = chain.core(position);
    Tensor before = chain.block(0, position, algebra);
    Tensor after = chain.block(position + 1, chain.length(), algebra);
    List<Leg> outer = outerLegs(chain, position);
    List<Leg> physical = List.of(before.leg(2), core.leg(2), after.leg(2));
    // Orthonormal neighbours keep R as well conditioned as N itself.
    Qr left = algebra.qr(before.fused(3, 1));
    Qr right = algebra.qr(after.fused(1, 3).transpose());
    Tensor leftBasis = left.q().split(0, before.legs().subList(1, 3));
    Tensor rightBasis = right.q().split(0, after.legs().subList(1, 3));
    Tensor leftBra = Bras.ofMatrix(left.q()).split(0, duals(before.legs().subList(1, 3)));
    Tensor rightBra = Bras.ofMatrix(right.q()).split(0, duals(after.legs().subList(1, 3)));

    Tensor normal =
        metric
            .steering()
            .contract(
                "AsL, CtR, AaBbCc, asl, ctr -> (LBR)(lbr)",
                leftBra,
                rightBra,
                metric.paired().get(position),
                leftBasis,
                rightBasis);
    Tensor gradient =
        algebra.contract(
            "AsL, CtR, ABCsut -> (LBR)u",
            leftBra,
            rightBra,
            point.pull().split(1, physical).split(0, outer));
    Tensor ridge = Tensor.identity(normal.dimension(0)).times(RIDGE * normal.norm());
    Tensor correction =
        algebra
            .solve(normal.plus(ridge), gradient)
            .split(0, List.of(leftBra.leg(2), core.leg(1), rightBra.leg(2)));
    return chain.with(
        position,
        core.plus(
            algebra.contract(
                "lL, LbRu, rR -> lbur",
                algebra.pseudoInverse(left.r(), RIDGE),
                correction,
                algebra.pseudoInverse(right.r(), RIDGE))));
  }

  private static List<Leg> duals(List<Leg> legs) {
    return Lists.transform(legs, Leg::dual);
  }
}
