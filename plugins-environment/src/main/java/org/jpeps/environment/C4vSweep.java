package org.jpeps.environment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * The CTM move for a tensor with the square's symmetry. The enlarged corner Q is then Hermitian,
 * and its leading eigenvectors U are the projector on every side. To first order,
 *
 * <pre>
 *   dU = (1 − UU†)(dQ U + Q u) Λ⁻¹
 * </pre>
 *
 * where u is the variation that the last sweep handed on.
 */
record C4vSweep(TensorAlgebra algebra, Bases bases, int chi) {
  /** Smaller eigenvalues add less than rounding to any density matrix. */
  private static final double CUTOFF = 1e-9;

  private static final int MAX_ITERATIONS = 12;

  /** Eigenvalues by falling magnitude, with their vectors and Q times those, as rows. */
  private record Leading(Spectrum values, Tensor vectors, Tensor images) {}

  C4vEnvironment apply(C4vEnvironment old, Accuracy accuracy) {
    Tensor ket = old.state().tensor(0);
    Room room =
        Room.dense(
            new int[] {old.largestChi(), ket.dimension(1), ket.dimension(1)},
            chi + Bases.OVERSAMPLING);
    try (Scratch scratch = algebra.scratch()) {
      Tensor enlarged =
          scratch.contract(
              CtmMoves.ENLARGED_CORNER + " -> (orR)Ddi",
              old.edge(),
              old.corner(),
              old.edge(),
              ket,
              ket.conj());
      Tensor start = bases.startingFrom(old.cut(), room);
      Leading leading = leading(enlarged.constant(), start.constant(), accuracy);
      Spectrum magnitudes = leading.values().map(Math::abs);
      int rank = accuracy == Accuracy.HOLDING ? old.largestChi() : truncation().rank(magnitudes);
      Spectrum values = leading.values().slice(0, rank);
      Tensor kept = leading.vectors().slice(0, 0, rank);
      Tensor turn = bases.turn(kept, start);
      Tensor diagonal = Tensor.diagonal(values.toArray());
      if (enlarged.varies()) {
        Tensor image = applied(enlarged, kept.plus(bases.variation(start, turn, kept))).variation();
        diagonal = diagonal.plus(bases.overlap(kept, image));
        kept = kept.plus(Bases.outside(algebra, image, kept).scaled(0, values.pseudoInverse(0)));
      }
      Tensor basis = bases.next(turn, kept, leading.vectors(), start, room);
      Tensor projector = basis.slice(0, 0, rank);
      Tensor corner = algebra.contract("ij, jk, ok -> io", turn.conj(), diagonal, turn);
      Tensor edge =
          algebra
              .contract(Renewals.EDGE, projector.conj(), old.edge(), ket, ket.conj(), projector)
              .normalized();
      Spectrum squares = magnitudes.map(value -> value * value);
      Cut cut =
          new Cut(
              basis,
              squares.slice(0, rank),
              Math.pow(squares.slice(rank, squares.size()).norm() / squares.norm(), 2));
      // Rounding would grow away from the symmetry, on which all this rests.
      return new C4vEnvironment(
          old.state(),
          corner.plus(corner.adjoint()).normalized(),
          edge.plus(edge.permute(3, 1, 2, 0).conj()).normalized(),
          Optional.of(cut),
          this);
    }
  }

  /** Q times each row. The corner stays in the layout that it is cheapest to make in. */
  private Tensor applied(Tensor enlarged, Tensor rows) {
    return algebra.contract("ko, oDdi -> k(idD)", rows, enlarged);
  }

  private Truncation truncation() {
    return new Truncation(chi, CUTOFF, Bases.DEGENERACY);
  }

  /** Subspace iteration, with one thin product in each round. */
  private Leading leading(Tensor enlarged, Tensor start, Accuracy accuracy) {
    Tensor images = applied(enlarged, start);
    for (int iteration = 1; ; iteration++) {
      Tensor basis = algebra.qr(images.transpose()).q().transpose();
      Leading found = bestIn(basis, applied(enlarged, basis));
      int rank = truncation().rank(found.values().map(Math::abs));
      double residual =
          found.images().minus(found.vectors().scaled(0, found.values())).slice(0, 0, rank).norm();
      double allowed =
          Math.max(
              10 * accuracy.tolerance() * Math.abs(found.values().get(rank - 1)),
              CUTOFF * Math.abs(found.values().get(0)));
      if (residual <= allowed || iteration == MAX_ITERATIONS) {
        return found;
      }
      images = found.images();
    }
  }

  /** The best eigenvectors within a basis. */
  private Leading bestIn(Tensor basis, Tensor images) {
    Eigh small = algebra.eigh(bases.overlap(basis, images));
    int size = small.values().size();
    List<Integer> byMagnitude =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(small.values().get(i))))
            .toList();
    double[] picks = new double[size * size];
    IntStream.range(0, size).forEach(k -> picks[k * size + byMagnitude.get(k)] = 1);
    Tensor mixing =
        algebra.contract("kj, ij -> ki", Tensor.real(picks, size, size), small.vectors());
    return new Leading(
        Spectrum.of(byMagnitude.stream().mapToDouble(small.values()::get).toArray()),
        algebra.multiply(mixing, basis),
        algebra.multiply(mixing, images));
  }
}
