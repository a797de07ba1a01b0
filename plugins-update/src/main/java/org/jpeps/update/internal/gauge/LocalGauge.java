package org.jpeps.update.internal.gauge;

import com.google.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;

/**
 * The paper's gauge fixing, Fig. 8. With N = Z† Z, it takes the triangular factor of Z on each leg,
 * L or R, out of the metric and into the tensor being fitted. If N were a product, it would become
 * the identity.
 */
public final class LocalGauge implements Gauge {
  /** Directions with less of a leg's weight than this are not part of the state. */
  private static final double CUTOFF = 1e-13;

  private final TensorAlgebra algebra;

  @Inject
  LocalGauge(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Fixed fix(NormTensor norm) {
    NormTensor positive = norm.positiveApproximant();
    List<Basis> bases =
        IntStream.range(0, norm.legs()).mapToObj(leg -> basis(positive, leg)).toList();
    return new Fixed(positive.substituted(bases.stream().map(Basis::backward).toList()), bases);
  }

  /** L† L is N's partial trace, whose root therefore differs from L by a unitary only. */
  private Basis basis(NormTensor norm, int leg) {
    Eigh all = algebra.eigh(norm.partialTrace(leg));
    Eigh support = all.leading(all.values().rank(CUTOFF));
    Spectrum roots = support.values().sqrt();
    return new Basis(
        support.vectors().scaled(1, roots).adjoint(),
        support.vectors().scaled(1, roots.pseudoInverse(0)));
  }
}
