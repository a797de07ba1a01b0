package org.jpeps.measure.internal.spectra;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Map;
import org.jpeps.api.environment.CornerNetwork;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Renewal;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The renewals of a corner network, contracted from variables so that they can be differentiated.
 *
 * @param pieces variables, but for the projectors
 * @param made the result of each renewal
 */
record RenewalTape(Map<Piece, Tensor> pieces, Map<Renewal, Tensor> made) {
  /** A real variable has only a real cotangent, so complex ones can be asked for. */
  static RenewalTape of(CornerNetwork network, boolean complex, TensorAlgebra algebra) {
    Map<Piece, Tensor> pieces =
        Maps.toMap(
            network.tensors().keySet(),
            piece ->
                piece.role() == Role.FOR_NORTH || piece.role() == Role.FOR_SOUTH
                    ? network.get(piece)
                    : (complex ? network.get(piece).toComplex() : network.get(piece)).variable());
    return new RenewalTape(
        pieces,
        Maps.toMap(
            network.renewals(),
            renewal ->
                algebra.contract(
                    renewal.diagram(),
                    renewal.pieces().stream().map(pieces::get).toArray(Tensor[]::new))));
  }

  Tensor of(Piece piece) {
    return requireNonNull(pieces.get(piece));
  }

  Tensor of(Renewal renewal) {
    return requireNonNull(made.get(renewal));
  }
}
