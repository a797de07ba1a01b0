package org.jpeps.models.internal.meanfield;

import com.google.inject.Inject;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The states of one tensor in which each physical site points in some direction. */
final class CoherentStates {
  private final TensorAlgebra algebra;

  @Inject
  CoherentStates(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** The column that maximises, on each place within the tensor, the operator given for it. */
  Tensor maximising(Lattice lattice, IntFunction<Tensor> operator) {
    return IntStream.range(0, lattice.sitesPerTensor())
        .mapToObj(
            place -> algebra.eigh(operator.apply(place).realIfPossible()).leading(1).vectors())
        .reduce(Tensor::kron)
        .orElseThrow();
  }
}
