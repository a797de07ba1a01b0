package org.jpeps.environment.internal.ctmrg;

import java.util.Optional;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.KetBraSigns;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.Accuracy;

/** The move for a tensor with the square's symmetry: one cut, one corner and one edge. */
record C4vMove(Renormalisation renormalisation) {
  C4vTensors apply(C4vTensors old, Accuracy accuracy) {
    Network.Layers site = old.network().sites().get(0);
    Quadrant quadrant = new Quadrant(old.edge(), old.corner(), old.edge(), site);
    Optional<Spectrum> signs =
        renormalisation.keepsKetBraSigns(site)
            ? KetBraSigns.of(old.edge().constant(), KetBraGauge.TOLERANCE).map(KetBraSigns::first)
            : Optional.empty();
    try (SymmetricCut cut =
        new SymmetricCut(
            quadrant,
            old.last(),
            renormalisation.request(accuracy, old.largestChi()),
            Renormalisation.isSettled(accuracy),
            renormalisation.mayFollow(site, old.last().values()),
            renormalisation.tools())) {
      SymmetricCut.Renormalised made =
          (accuracy == Accuracy.WITHOUT_SVD
                  ? cut.followed(signs)
                  : Optional.<SymmetricCut.Renormalised>empty())
              .orElseGet(() -> cut.renormalised(renormalisation.projector().at(cut), signs));
      Tensor edge = made.edge().normalized();
      // The edge is that of the next site, and so on the dual legs. Rounding would grow away from
      // the symmetry, on which all this rests.
      return new C4vTensors(
          old.network(),
          made.corner().plus(made.corner().adjoint().dual()).normalized(),
          edge.dual().plus(edge.permute(3, 1, 2, 0).conj()).normalized(),
          made.last(),
          this);
    }
  }
}
