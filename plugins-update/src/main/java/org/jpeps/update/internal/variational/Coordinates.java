package org.jpeps.update.internal.variational;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Packing;
import org.jpeps.api.tensor.Tensor;

/**
 * The states near one, as real vectors: its tensors and, if it is free, the wave vector of its
 * spiral. The tensors keep norm 1, and stay among the {@link AllowedTensors}.
 */
final class Coordinates {
  private final Ipeps state;
  private final AllowedTensors allowed;
  private final boolean freeWaveVector;
  private final Packing packing;

  Coordinates(Ipeps state, AllowedTensors allowed, boolean freeWaveVector) {
    this.state = state;
    this.allowed = allowed;
    this.freeWaveVector = freeWaveVector;
    this.packing =
        new Packing(Stream.concat(state.tensors().stream(), Stream.of(Tensor.zeros(2))).toList());
  }

  /**
   * A change of the tensors and of the wave vector, less what would change a norm or the symmetry.
   */
  Tensor tangent(List<Tensor> tensors, Tensor waveVector) {
    List<Tensor> parts = new ArrayList<>();
    List<Tensor> changes = allowed.apply(tensors);
    for (int site : state.cell().sites()) {
      Tensor change = changes.get(site);
      parts.add(change.minus(state.tensor(site).times(state.tensor(site).inner(change))));
    }
    parts.add(freeWaveVector ? waveVector : Tensor.zeros(2));
    return packing.pack(parts);
  }

  /** A vector with a map applied to its tensors. */
  Tensor mapped(Tensor vector, UnaryOperator<List<Tensor>> map) {
    List<Tensor> parts = packing.unpack(vector);
    return tangent(map.apply(parts.subList(0, parts.size() - 1)), parts.get(parts.size() - 1));
  }

  Ipeps moved(Tensor step) {
    List<Tensor> parts = packing.unpack(step);
    Tensor waveVector = parts.get(parts.size() - 1);
    return state
        .withTensors(
            allowed.normalized(
                state.cell().sites().stream()
                    .map(site -> state.tensor(site).plus(parts.get(site)))
                    .toList()))
        .withSpiral(
            state
                .spiral()
                .map(
                    old ->
                        new Spiral(
                            old.qx() + waveVector.get(0).re(),
                            old.qy() + waveVector.get(1).re(),
                            old.axis())));
  }
}
