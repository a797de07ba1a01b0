package org.jpeps.measure.internal.spectra;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.CornerNetwork.Piece;
import org.jpeps.api.environment.CornerNetwork.Role;
import org.jpeps.api.state.Direction;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/**
 * The waves of one change of the kets or bras, at many wave vectors. An edge takes up the change
 * along one row only, with a phase z for each step, so its wave is Σ zⁿ Tₙ. The terms do not depend
 * on the wave vector, and are kept if they fit.
 */
final class Disturbance {
  /** Beyond this, each wave is sought by itself. */
  static final double MOST_BYTES = 2e8;

  /** So few would not reach the tolerance. */
  private static final int FEWEST_TERMS = 10;

  private static final int MOST_TERMS = 200;

  private final LinearResponse response;
  private final Role role;
  private final List<Tensor> bySite;
  private final Optional<List<Map<Piece, Tensor>>> terms;

  /** Takes what {@link LinearResponse#to} does. */
  Disturbance(LinearResponse response, Role role, List<Tensor> bySite) {
    this.response = response;
    this.role = role;
    this.bySite = List.copyOf(bySite);
    this.terms = series();
  }

  LinearResponse.Wave at(WaveVector q) {
    if (terms.isEmpty()) {
      return response.to(role, bySite, q);
    }
    Map<Piece, Tensor> changes = LinearResponse.fromEverySide(role, bySite);
    for (Piece edge : terms.get().get(0).keySet()) {
      changes.put(
          edge,
          summed(
              Lists.transform(terms.get(), term -> requireNonNull(term.get(edge))),
              edge.side(),
              q));
    }
    return response.withCorners(changes, q);
  }

  /** The change reaches an edge from the side that it lies on. */
  private static Tensor summed(List<Tensor> series, Direction side, WaveVector q) {
    Tensor real = series.get(0).times(0);
    Tensor imaginary = real;
    for (int n = 1; n <= series.size(); n++) {
      Complex phase = q.phase(n * side.dx(), n * side.dy());
      real = real.plusMultiple(phase.re(), series.get(n - 1));
      imaginary =
          phase.im() == 0 ? imaginary : imaginary.plusMultiple(phase.im(), series.get(n - 1));
    }
    return imaginary.norm() == 0 ? real : real.plus(imaginary.times(Complex.I));
  }

  private Optional<List<Map<Piece, Tensor>>> series() {
    double bytes =
        response.network().tensors().entrySet().stream()
            .filter(piece -> piece.getKey().role() == Role.EDGE)
            .mapToDouble(
                edge ->
                    (edge.getValue().isComplex() ? 16.0 : 8.0)
                        * edge.getValue().size()
                        * bySite.get(0).dimension(0))
            .sum();
    int most = (int) Math.min(MOST_TERMS, MOST_BYTES / bytes);
    List<Map<Piece, Tensor>> series = new ArrayList<>();
    Map<Piece, Tensor> last = LinearResponse.fromEverySide(role, bySite);
    while (most >= FEWEST_TERMS && series.size() < most) {
      last = response.passedOnToEdges(last);
      series.add(last);
      if (size(last) <= LinearResponse.TOLERANCE * size(series.get(0))) {
        return Optional.of(series);
      }
    }
    return Optional.empty();
  }

  private static double size(Map<Piece, Tensor> term) {
    return term.values().stream().mapToDouble(Tensor::norm).max().orElseThrow();
  }
}
