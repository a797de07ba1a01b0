package org.jpeps.environment;

import java.util.Arrays;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * Oblique projectors for the cut between two enlarged corners, N and S. With Nᵀ S ≈ U s V†,
 *
 * <pre>
 *   Nᵀ S  ≈  Nᵀ (S V s^-½) (N U* s^-½)ᵀ S
 * </pre>
 */
final class Projectors {
  /** Smaller singular values are rounding, which their inverse roots would amplify. */
  private static final double CUTOFF = 1e-13;

  /** Singular values this close are one multiplet. Cutting through one breaks its symmetry. */
  private static final double DEGENERACY = 1e-4;

  /** Vectors beyond χ, which speed up the iteration and show whether χ cuts a multiplet. */
  private static final int OVERSAMPLING = 6;

  private static final int MAX_ITERATIONS = 12;

  private final TensorAlgebra algebra;
  private final Seed seed;
  private final Truncation truncation;
  private final Ctm.Decomposition decomposition;

  /**
   * The two halves of an approximate identity, each with the indices (new χ, χ, ket, bra).
   *
   * @param forNorth closes the tensors north of the cut
   * @param forSouth closes those south of it
   */
  record Projection(Tensor forNorth, Tensor forSouth, Cut cut) {}

  /**
   * The leading singular values s of Nᵀ S, with Vᵀ and (N U*)ᵀ. Vectors are rows throughout,
   * because BLAS is half as fast again with the thin factor on the left.
   */
  private record Leading(Spectrum values, Tensor v, Tensor northU) {}

  Projectors(TensorAlgebra algebra, Seed seed, int chi, Ctm.Decomposition decomposition) {
    this.algebra = algebra;
    this.seed = seed;
    this.truncation = new Truncation(chi, CUTOFF, DEGENERACY);
    this.decomposition = decomposition;
  }

  /**
   * @param north a matrix from the cut to its open legs
   * @param south from the cut to the open legs (bra, ket, χ)
   * @param link the dimension of the ket's leg through the cut
   */
  Projection between(Tensor north, Tensor south, int link, Optional<Cut> last, Accuracy accuracy) {
    int[] open = Arrays.copyOfRange(south.shape(), 1, 4);
    Tensor southMatrix = south.reshape(south.dimension(0), -1);
    int fullRank =
        Math.min(north.dimension(0), Math.min(north.dimension(1), southMatrix.dimension(1)));
    int vectors = Math.min(truncation.maxRank() + OVERSAMPLING, fullRank);
    Tensor start = startingBasis(last, open, vectors);
    Leading leading =
        decomposition == Ctm.Decomposition.DENSE
            ? dense(north, southMatrix, vectors)
            : iterated(north, southMatrix, start, vectors == fullRank, accuracy);

    int rank = truncation.rank(leading.values());
    Spectrum kept = leading.values().slice(0, rank);
    Tensor v = leading.v().slice(0, 0, rank);
    // New vectors are turned towards the old ones. The new χ link then keeps its gauge from move
    // to move, so the bases stored at other cuts stay good starts.
    Tensor turn = algebra.qr(overlap(v, start.slice(0, 0, rank))).q().transpose();
    Tensor weights = turn.scaled(1, kept.normalized().sqrt().pseudoInverse(0));
    Tensor forNorth = algebra.contract("xk, ko, co -> xc", weights, v, southMatrix);
    Tensor forSouth = algebra.multiply(weights.conj(), leading.northU().slice(0, 0, rank));

    Tensor basis = algebra.multiply(turn, v);
    if (rank < vectors) {
      basis = basis.concat(0, leading.v().slice(0, rank, vectors));
    }
    return new Projection(
        forNorth.reshape(rank, -1, link, link),
        forSouth.reshape(rank, -1, link, link),
        new Cut(
            basis.reshape(vectors, open[0], open[1], open[2]),
            kept,
            truncation.discardedWeight(leading.values())));
  }

  private Leading dense(Tensor north, Tensor south, int vectors) {
    Svd svd = algebra.svd(algebra.contract("cn, cs -> ns", north, south)).leading(vectors);
    return new Leading(
        svd.values(), svd.vh().conj(), algebra.contract("nk, cn -> kc", svd.u().conj(), north));
  }

  /** Subspace iteration: four thin products a round, and Nᵀ S is never formed. */
  private Leading iterated(
      Tensor north, Tensor south, Tensor start, boolean exact, Accuracy accuracy) {
    Tensor basis = start;
    for (int iteration = 1; ; iteration++) {
      Tensor image = algebra.contract("ks, cs, cn -> kn", basis, south, north);
      Tensor northRange =
          algebra.contract("nk, cn -> kc", algebra.qr(image.transpose()).q().conj(), north);
      Svd svd = algebra.svd(algebra.multiply(northRange, south));
      Tensor v = svd.vh().conj();
      if (exact || iteration == MAX_ITERATIONS || resolved(svd.values(), v, basis, accuracy)) {
        return new Leading(svd.values(), v, algebra.multiply(svd.u().adjoint(), northRange));
      }

      basis = v;
    }
  }

  /**
   * A vector that lay at an angle θ to the starting space now has a residual of about tan θ times
   * the first singular value outside that space.
   */
  private boolean resolved(Spectrum values, Tensor v, Tensor start, Accuracy accuracy) {
    int rank = truncation.rank(values);
    double inside = Math.pow(overlap(v.slice(0, 0, rank), start).norm(), 2);
    double tangent = Math.sqrt(Math.max(0, rank - inside) / inside);
    double residual = tangent * values.get(values.size() - 1);
    return residual
        <= Math.max(accuracy.tolerance() * values.get(rank - 1), CUTOFF * values.get(0));
  }

  private Tensor overlap(Tensor first, Tensor second) {
    return algebra.contract("io, jo -> ij", first.conj(), second);
  }

  /** The last basis, cut or filled up to the present dimensions; random where there is none. */
  private Tensor startingBasis(Optional<Cut> last, int[] open, int vectors) {
    int[] shape = {vectors, open[0], open[1], open[2]};
    if (last.isPresent() && Arrays.equals(last.get().basis().shape(), shape)) {
      return last.get().basis().reshape(vectors, -1);
    }
    Tensor guess = Tensor.random(seed.stream("projector"), false, shape);
    if (last.isPresent()) {
      Tensor old = last.get().basis();
      for (int axis = 0; axis < shape.length; axis++) {
        old =
            old.slice(axis, 0, Math.min(shape[axis], old.dimension(axis)))
                .padded(axis, shape[axis]);
      }
      guess = old.plus(guess.normalized().times(1e-3));
    }
    return algebra.qr(guess.reshape(vectors, -1).transpose()).q().transpose();
  }
}
