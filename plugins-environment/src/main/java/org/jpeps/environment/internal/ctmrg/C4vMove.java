package org.jpeps.environment.internal.ctmrg;

import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;

/** The move for a tensor with the square's symmetry: one cut, one corner and one edge. */
record C4vMove(Renormalisation renormalisation) {
  C4vEnvironment apply(C4vEnvironment old, Accuracy accuracy) {
    Tensor ket = old.state().tensor(0);
    Quadrant quadrant =
        new Quadrant(old.edge(), old.corner(), old.edge(), new Network.Layers(ket, ket));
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
      // Rounding would grow away from the symmetry, on which all this rests.
      return new C4vEnvironment(
          old.state(),
          made.corner().plus(made.corner().adjoint()).normalized(),
          edge.plus(edge.permute(3, 1, 2, 0).conj()).normalized(),
          LastProjection.of(projection),
          this);
    }
  }
}
