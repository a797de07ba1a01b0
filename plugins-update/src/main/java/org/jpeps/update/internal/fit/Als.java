package org.jpeps.update.internal.fit;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;

/** Alternating least squares, the paper's fit: minimises the cost over one core at a time. */
public final class Als implements Fit {
  /** The relative ridge on the normal equations: directions that N barely sees do not move. */
  private static final double RIDGE = 1e-12;

  /** The rows of N from which single precision pays. */
  private static final int WORTH_ROUNDING = 400;

  private final SweepSettings settings;
  private final TensorAlgebra algebra;

  /**
   * What forms the normal equations. They only steer: the cost and its gradient are exact.
   *
   * @param paired N for each position, with every leg beside its conjugate
   */
  private record Steering(List<Tensor> paired, TensorAlgebra algebra) {}

  @Inject
  Als(SweepSettings settings, TensorAlgebra algebra) {
    this.settings = settings;
    this.algebra = algebra;
  }

  @Override
  public Result fit(FitProblem problem) {
    boolean rounds =
        problem.limits().singlePrecision() && problem.norm().dimension(0) >= WORTH_ROUNDING;
    return fit(settings.appliedTo(problem), rounds ? algebra.rough() : algebra);
  }

  private Result fit(FitProblem problem, TensorAlgebra products) {
    Chain start = problem.start();
    try (Scratch scratch = products.scratch()) {
      List<Tensor> paired =
          IntStream.range(0, start.length())
              .mapToObj(position -> outerLegs(start, position))
              .map(
                  outer ->
                      scratch.contract(
                          "ABCabc -> AaBbCc",
                          problem.norm().split(1, duals(outer)).split(0, outer)))
              .toList();
      Steering steering = new Steering(paired, products);
      return problem.iterate(
          problem.at(start), point -> swept(problem, steering, point), point -> point);
    }
  }

  private FitProblem.Point swept(FitProblem problem, Steering steering, FitProblem.Point from) {
    FitProblem.Point point = from;
    for (int position = 0; position < from.chain().length(); position++) {
      point = problem.at(improved(steering, point, position));
    }
    return point;
  }

  /** The legs p of the cores before a position, of its own, and of those after it. */
  private static List<Leg> outerLegs(Chain chain, int position) {
    List<Leg> legs = Lists.transform(chain.cores(), core -> core.leg(1));
    return List.of(
        Leg.fused(legs.subList(0, position)),
        legs.get(position),
        Leg.fused(legs.subList(position + 1, legs.size())));
  }

  /**
   * Solves R a = S, the paper's Eq. (14) and Fig. 5, for one core, as a correction to the core that
   * is there.
   *
   * <pre>
   *   left ─ l     r ─ right
   *    │ a     b     c │
   *    s ───── N ───── t        R
   *    │ A     B     C │
   *   left*─ L     R ─ right*
   * </pre>
   */
  private Chain improved(Steering steering, FitProblem.Point point, int position) {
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
        steering
            .algebra()
            .contract(
                "AsL, CtR, AaBbCc, asl, ctr -> (LBR)(lbr)",
                leftBra,
                rightBra,
                steering.paired().get(position),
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
