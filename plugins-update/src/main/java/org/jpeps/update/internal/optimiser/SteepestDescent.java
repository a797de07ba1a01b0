package org.jpeps.update.internal.optimiser;

import com.google.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Optimiser;

/** The preconditioned gradient alone: a baseline to compare with. */
public final class SteepestDescent implements Optimiser {
  /** Excitations cost a few times the scale that the energy is counted in. */
  private static final double LENGTH = 0.2;

  @Inject
  SteepestDescent() {}

  @Override
  public Tensor step(Tensor gradient, UnaryOperator<Tensor> preconditioner, List<Tensor> memory) {
    return preconditioner.apply(gradient).times(-LENGTH);
  }
}
