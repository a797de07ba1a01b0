package org.jpeps.api.environment;

import java.util.List;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The density matrices of one dense tensor with the square's symmetry. Its enlarged corner Q is
 * Hermitian, and so is Q_a, which has the physical indices open. One half then serves for both:
 *
 * <pre>
 *   link within a plaquette: tr (Q Q_a)(Q Q_b)†        diagonal: tr (Q Q_a)(Q Q_b)
 * </pre>
 */
record SymmetricDensities(Environment environment, TensorAlgebra algebra) {
  private static final String HALF = "alLb, buUo, idDa, sxuldr, SxULDR -> oirRsS";

  /** The two matrices of a plaquette. */
  record Plaquette(Tensor link, Tensor diagonal) {}

  /** A link between the bare edges. */
  Tensor link() {
    Frame frame = frame(1);
    Tensor ket = ket();
    Tensor half =
        algebra.contractLayers(
            HALF, frame.edge(-1), frame.edge(0), frame.edge(-2), ket, ket.conj());
    return Densities.unitTrace(algebra.contract("oirRsS, iorRtT -> (st)(ST)", half, half));
  }

  /** In χ³D⁶d². */
  Plaquette plaquette() {
    Frame frame = frame(2);
    Tensor ket = ket();
    try (Scratch scratch = algebra.scratch()) {
      Tensor open =
          scratch.contract(
              "alLb, buUo, sxuldr, SxULDR -> sS(adD)(orR)",
              frame.edge(-1),
              frame.edge(0),
              ket,
              ket.conj());
      Tensor half = scratch.contract("im, sSmo -> sSio", corner(frame, scratch), open);
      return new Plaquette(
          Densities.unitTrace(
              algebra.contract(
                  "sSio, tTio -> (st)(ST)", half, half.isComplex() ? half.conj() : half)),
          Densities.unitTrace(algebra.contract("sSio, tToi -> (st)(ST)", half, half)));
    }
  }

  /**
   * A link within a plaquette whose far side keeps a few times χ values, in 20 χ³D⁴. What it keeps
   * counts as constant in a derivative.
   */
  Tensor linkWithin(Sketch sketch) {
    Frame frame = frame(2);
    Tensor ket = ket();
    List<Leg> legs = List.of(frame.edge(0).leg(3), ket.leg(5), ket.leg(5));
    try (Scratch scratch = algebra.scratch()) {
      Tensor corner = corner(frame, scratch);
      Tensor range = sketch.range(corner.constant(), corner.constant(), frame.edge(0), legs);
      Tensor south =
          algebra
              .contract("mi, mn -> in", range.fused(3, 1).conj(), corner)
              .split(1, legs)
              .permute(0, 2, 3, 1);
      Tensor half =
          algebra.contractLayers(HALF, frame.edge(-1), frame.edge(0), south, ket, ket.conj());
      return Densities.unitTrace(algebra.contract("oirRsS, oirRtT -> (st)(ST)", half, half.conj()));
    }
  }

  private Tensor corner(Frame frame, Scratch scratch) {
    Tensor ket = environment.state().tensor(0);
    return scratch.contract(
        "alLb, buUo, suldr, sULDR -> (adD)(orR)", frame.edge(-1), frame.edge(0), ket, ket.conj());
  }

  private Frame frame(int rows) {
    return environment.frame(new Patch(0, Direction.EAST, 2, rows));
  }

  private Tensor ket() {
    Tensor tensor = environment.state().tensor(0);
    return tensor.split(0, tensor.leg(0).split(environment.state().physicalDimension()));
  }
}
