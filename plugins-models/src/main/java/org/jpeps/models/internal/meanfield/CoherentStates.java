package org.jpeps.models.internal.meanfield;

import com.google.inject.Inject;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The states of one tensor in which each physical site points in some direction. */
final class CoherentStates {
  private final TensorAlgebra algebra;

  @Inject
  CoherentStates(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** The column that maximises, on each place within a tensor, the operator given for it. */
  Tensor maximising(Hamiltonian hamiltonian, int site, IntFunction<Tensor> operator) {
    return IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
        .mapToObj(
            place -> {
              Tensor own = hamiltonian.onSite(operator.apply(place), site, place);
              int states = hamiltonian.states(site, place);
              return algebra
                  .eigh(own.slice(0, 0, states).slice(1, 0, states).realIfPossible())
                  .leading(1)
                  .vectors()
                  .padded(0, own.dimension(0));
            })
        .reduce(Tensor::kron)
        .orElseThrow();
  }
}
