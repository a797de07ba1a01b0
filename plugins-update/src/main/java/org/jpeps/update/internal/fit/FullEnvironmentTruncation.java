package org.jpeps.update.internal.fit;

import com.google.inject.Inject;
import java.util.List;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondEnvironment;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;

/**
 * FET: Evenbly, Phys. Rev. B 98, 085155 (2018). The exact chain stays as it is, and a product u v
 * of rank D is inserted in each link. Under the link's {@link BondEnvironment} the cost is
 * quadratic in either factor, and the two are solved for in turn.
 */
public final class FullEnvironmentTruncation implements Fit {
  /** Directions with less of the normal equations' largest value are left out. */
  private static final double CUTOFF = 1e-13;

  private final SweepSettings settings;
  private final TensorAlgebra algebra;

  private record Factors(Tensor u, Tensor v) {}

  @Inject
  FullEnvironmentTruncation(SweepSettings settings, TensorAlgebra algebra) {
    this.settings = settings;
    this.algebra = algebra;
  }

  @Override
  public Result fit(FitProblem problem) {
    Result result = truncated(settings.appliedTo(problem), problem.untruncated(), 0);
    for (int link = 1; link < problem.start().length() - 1; link++) {
      result = truncated(settings.appliedTo(problem), result.chain(), link);
    }
    return result;
  }

  /** It sets out from the leading Schmidt vectors. */
  private Result truncated(FitProblem problem, Chain chain, int link) {
    BondEnvironment bond = problem.bond(chain, link);
    Tensor identity = Blocks.identity(chain.core(link).leg(3).dual());
    Tensor leading =
        identity.slice(
            0, 0, Math.min(identity.dimension(0), problem.limits().truncation().maxRank()));
    return problem.iterate(
        new Factors(leading.adjoint(), leading),
        factors -> swept(bond, factors),
        factors -> problem.at(chain.inserted(link, factors.u(), factors.v(), algebra)));
  }

  /** The factor that stays is made an isometry, which keeps the equations well conditioned. */
  private Factors swept(BondEnvironment bond, Factors old) {
    Tensor v = algebra.lq(old.v()).q();
    Tensor u =
        algebra
            .qr(
                solved(
                    algebra.contract("abAB, kb, KB -> AKak", bond.metric(), v, v.conj()),
                    algebra.contract("AB, KB -> AK", bond.overlap(), v.conj())))
            .q();
    return new Factors(
        u,
        solved(
            algebra.contract("abAB, ak, AK -> KBkb", bond.metric(), u, u.conj()),
            algebra.contract("AB, AK -> KB", bond.overlap(), u.conj())));
  }

  /**
   * The matrix that gives the right side when it is summed against the last two indices of the
   * left.
   */
  private Tensor solved(Tensor left, Tensor right) {
    Tensor inverse = algebra.pseudoInverse(left.fused(2, 2), CUTOFF);
    return algebra
        .contract("xy, y -> x", inverse, right.fused(2))
        .split(0, List.of(left.leg(2).dual(), left.leg(3).dual()));
  }
}
