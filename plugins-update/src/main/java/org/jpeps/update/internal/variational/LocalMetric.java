package org.jpeps.update.internal.variational;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The inverse of each tensor's norm matrix N, damped by δ. It turns a gradient into the step of
 * imaginary time, which reaches directions that carry little weight in the state.
 */
final class LocalMetric implements UnaryOperator<List<Tensor>> {
  private final TensorAlgebra algebra;
  private final List<Eigh> inverses;

  LocalMetric(Environment environment, double damping, TensorAlgebra algebra, Workers workers) {
    this.algebra = algebra;
    this.inverses =
        workers.map(
            environment.state().cell().sites(),
            site -> {
              Eigh norm = algebra.eigh(norm(environment, site));
              return new Eigh(
                  norm.values().map(value -> 1 / (Math.max(value, 0) + damping)), norm.vectors());
            });
  }

  @Override
  public List<Tensor> apply(List<Tensor> changes) {
    return Streams.zip(changes.stream(), inverses.stream(), this::applied).toList();
  }

  private Tensor applied(Tensor change, Eigh inverse) {
    Tensor amplitudes = algebra.multiply(change.fused(1, 4), Bras.ofMatrix(inverse.vectors()));
    return algebra
        .contract("sk, vk -> sv", amplitudes.scaled(1, inverse.values()), inverse.vectors())
        .split(1, change.legs().subList(1, 5));
  }

  /** The ring around a site, from its ket's legs to its bra's, with ⟨A|N|A⟩ = 1: χ³D⁴ + χ²D⁸. */
  private Tensor norm(Environment environment, int site) {
    Frame frame = environment.frame(new Patch(site, Direction.EAST, 1, 1));
    Tensor norm =
        Bras.density(
                algebra.contract(
                    "auUb, brRc, cdDe, elLa -> (uldr)(ULDR)", frame.edges().toArray(Tensor[]::new)))
            .transpose();
    Tensor ket = environment.state().tensor(site);
    Tensor rows = ket.fused(1, 4);
    return norm.times(
        algebra.contract("sV, Vv, sv ->", Bras.ofMatrix(rows), norm, rows).get().inverse());
  }
}
