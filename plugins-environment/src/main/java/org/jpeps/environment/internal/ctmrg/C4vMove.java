package org.jpeps.environment.internal.ctmrg;

import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;

/** The move for a tensor with the square's symmetry: one cut, one corner and one edge. */
record C4vMove(Renormalisation renormalisation) {
  C4vTensors apply(C4vTensors old, Accuracy accuracy) {
    Quadrant quadrant =
        new Quadrant(old.edge(), old.corner(), old.edge(), old.network().sites().get(0));
    try (SymmetricCut cut =
        new SymmetricCut(
            quadrant,
            old.last(),
            renormalisation.request(accuracy, old.largestChi()),
            Renormalisation.isSettled(accuracy),
            renormalisation.tools())) {
      Projection projection = renormalisation.projector().at(cut);
      SymmetricCut.Renormalised made = cut.renormalised(projection);
      Tensor edge = made.edge().normalized();
      // The edge is that of the next site, and so on the dual legs. Rounding would grow away from
      // the symmetry, on which all this rests.
      return new C4vTensors(
          old.network(),
          made.corner().plus(made.corner().adjoint().dual()).normalized(),
          edge.dual().plus(edge.permute(3, 1, 2, 0).conj()).normalized(),
          LastProjection.of(projection),
          this);
    }
  }
}
