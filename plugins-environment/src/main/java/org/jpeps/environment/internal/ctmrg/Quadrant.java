package org.jpeps.environment.internal.ctmrg;

import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;

/**
 * The tensors of one enlarged corner, rotated so that it is the north-western one.
 *
 * <pre>
 *   C ─ b ─ T ─ o
 *   a      u U
 *   T ─lL─ A,A* ─ r R
 *   i      d D
 * </pre>
 *
 * Ket and bra go in one at a time: χ²D⁶d, against χ²D⁸ for the fused double layer.
 */
record Quadrant(Tensor westEdge, Tensor corner, Tensor northEdge, Network.Layers site) {
  /** The corner's diagram, without its result. */
  static final String DIAGRAM = "ilLa, ab, buUo, suldr, sULDR";

  Tensor enlarged(String result, Scratch scratch) {
    return scratch.contract(
        DIAGRAM + " -> " + result, westEdge, corner, northEdge, site.ket(), site.bra().conj());
  }
}
