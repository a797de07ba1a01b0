package org.jpeps.environment.internal.mps;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * One site of a boundary MPS.
 *
 * @param tensor (in, ket, bra, out), clockwise
 * @param schmidt the values on the link {@code in}
 * @param discardedWeight what the last truncation of that link dropped
 * @param optimal false if that truncation rests on an eigenvector that did not converge
 * @param kept further tensors that the next move needs
 */
record MpsSite(
    Tensor tensor,
    Spectrum schmidt,
    double discardedWeight,
    boolean optimal,
    Map<String, Tensor> kept) {
  /** A site that no truncation has reported on yet. */
  static MpsSite unmeasured(Tensor tensor, Map<String, Tensor> kept) {
    return new MpsSite(tensor, Spectrum.ones(1), 0, true, kept);
  }

  static MpsSite restored(String name, Map<String, Tensor> stored) {
    Map<String, Tensor> kept = new HashMap<>();
    stored.forEach(
        (path, tensor) -> {
          if (path.endsWith("/" + name)) {
            kept.put(path.substring(0, path.indexOf('/')), tensor);
          }
        });
    return unmeasured(requireNonNull(stored.get(name)), kept);
  }

  void store(String name, Map<String, Tensor> stored) {
    stored.put(name, tensor);
    kept.forEach((part, value) -> stored.put(part + "/" + name, value));
  }
}
