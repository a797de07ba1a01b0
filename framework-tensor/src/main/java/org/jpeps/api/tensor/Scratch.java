package org.jpeps.api.tensor;

import java.util.ArrayList;
import java.util.List;

/**
 * Keeps large results where matrix products read them without a copy. This is tuning for a tensor
 * of millions of elements that enters several contractions; nothing else needs it.
 *
 * <p>Its tensors can be used until it is closed, and throw {@link IllegalStateException} after.
 */
public final class Scratch implements AutoCloseable {
  private final ContractionEngine engine;
  private final List<Tensor> held = new ArrayList<>();

  Scratch(ContractionEngine engine) {
    this.engine = engine;
  }

  /** Like {@link TensorAlgebra#contract}, with a result that lives as long as this scratch. */
  public Tensor contract(String diagram, Tensor... operands) {
    if (ContractionEngine.anyVaries(operands)) {
      return engine.contract(diagram, operands);
    }
    Tensor result = engine.contractResident(diagram, operands);
    synchronized (held) {
      held.add(result);
    }
    return result;
  }

  @Override
  public void close() {
    synchronized (held) {
      held.forEach(engine::release);
      held.clear();
    }
  }
}
