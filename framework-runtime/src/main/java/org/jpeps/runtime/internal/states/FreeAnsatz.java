package org.jpeps.runtime.internal.states;

import com.google.inject.Inject;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Ansatz;

/** All tensors. */
final class FreeAnsatz implements Ansatz {
  @Inject
  FreeAnsatz() {}

  @Override
  public boolean restricts() {
    return false;
  }

  @Override
  public Tensor partOf(Tensor site, Hamiltonian hamiltonian) {
    return site;
  }
}
