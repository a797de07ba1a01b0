package org.jpeps.update.internal.fit;

import com.google.inject.Inject;
import org.jpeps.api.tensor.SchmidtBasis;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.Fit;
import org.jpeps.api.update.FitProblem;

/**
 * EAT: Sinha, Rams, Czarnik and Dziarmaga, Phys. Rev. B 106, 195105 (2022). The metric of a link is
 * replaced by the nearest product of one matrix for each end,
 *
 * <pre>
 *   g(a, b, A, B) ≈ left(a, A) right(b, B),
 * </pre>
 *
 * under which one SVD truncates best. It makes no sweeps, and is exact where no loop passes through
 * the link.
 */
public final class EnvironmentAssistedTruncation implements Fit {
  private final TensorAlgebra algebra;

  @Inject
  EnvironmentAssistedTruncation(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public Result fit(FitProblem problem) {
    Chain chain = problem.untruncated();
    for (int link = 0; link < chain.length() - 1; link++) {
      Tensor metric = problem.bond(chain, link).metric().permute(0, 2, 1, 3);
      Svd product = algebra.svd(metric.fused(2, 2)).leading(1);
      SchmidtBasis basis =
          SchmidtBasis.of(
              product.u().fused(2).split(0, metric.legs().subList(0, 2)),
              product.vh().fused(2).split(0, metric.legs().subList(2, 4)),
              problem.limits().truncation(),
              algebra);
      chain = chain.inserted(link, basis.forFirst(), basis.forSecond().transpose(), algebra);
    }
    return problem.result(chain);
  }
}
