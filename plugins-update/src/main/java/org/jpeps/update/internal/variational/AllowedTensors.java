package org.jpeps.update.internal.variational;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;

/** The orthogonal projection onto the tensors that the environment and the ansatz allow. */
record AllowedTensors(EnergyFunctional.Parts parts, Hamiltonian hamiltonian)
    implements UnaryOperator<List<Tensor>> {
  @Override
  public List<Tensor> apply(List<Tensor> tensors) {
    if (!parts.isSymmetric()) {
      return hamiltonian.hasMixedSites()
          ? hamiltonian.cell().sites().stream()
              .map(site -> tensors.get(site).scaled(0, hamiltonian.usedStates(site)))
              .toList()
          : tensors;
    }
    Optional<Tensor> rotation = hamiltonian.constraints().sublatticeRotation();
    Tensor first =
        rotation
            .map(
                matrix ->
                    tensors
                        .get(0)
                        .plus(
                            SquareSymmetry.rotated(
                                tensors.get(1), matrix.adjoint(), parts.algebra()))
                        .times(0.5))
            .orElse(tensors.get(0));
    return SquareSymmetry.tensorsOf(
        SquareSymmetry.partOf(parts.ansatz().partOf(first, hamiltonian)),
        rotation,
        parts.algebra());
  }

  /** Each with norm 1. */
  List<Tensor> normalized(List<Tensor> tensors) {
    return apply(tensors).stream().map(Tensor::normalized).toList();
  }
}
