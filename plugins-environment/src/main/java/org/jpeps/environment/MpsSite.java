package org.jpeps.environment;

import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * One site of a boundary MPS in canonical form.
 *
 * @param tensor (in, ket, bra, out), clockwise, with the root of the Schmidt values on both links
 * @param schmidt the values on the link {@code in}
 * @param discardedWeight what the last truncation of that link dropped
 */
record MpsSite(Tensor tensor, Spectrum schmidt, double discardedWeight) {
  /** A site that no truncation has reported on yet. */
  static MpsSite unmeasured(Tensor tensor) {
    return new MpsSite(tensor, Spectrum.ones(1), 0);
  }
}
