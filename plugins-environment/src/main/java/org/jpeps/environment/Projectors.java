package org.jpeps.environment;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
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
  static final double CUTOFF = 1e-13;

  /** A derivative divides by the values, and so has errors of ε/s. */
  static final double CUTOFF_FOR_DERIVATIVES = 1e-11;

  private static final int MAX_ITERATIONS = 12;

  private final TensorAlgebra algebra;
  private final Bases bases;
  private final Truncation truncation;
  private final Ctm.Decomposition decomposition;

  /** A residual, as a share of the largest singular value, that the search would not notice. */
  private final double negligible;

  /**
   * The two halves of an approximate identity, each with the indices (new χ, χ, ket, bra).
   *
   * @param forNorth closes the tensors north of the cut
   * @param forSouth closes those south of it
   */
  record Projection(Tensor forNorth, Tensor forSouth, Cut cut) {}

  /**
   * The leading singular values s of Nᵀ S, with Uᵀ, Vᵀ and (N U*)ᵀ. Vectors are rows throughout,
   * because BLAS is half as fast again with the thin factor on the left.
   */
  private record Leading(Spectrum values, Supplier<Tensor> u, Tensor v, Tensor northU) {}

  /** The parts of the projectors: Vᵀ and (N U*)ᵀ, each with its s^-½. */
  record Factors(Tensor rootForNorth, Tensor v, Tensor rootForSouth, Tensor northU) {}

  Projectors(
      TensorAlgebra algebra,
      Seed seed,
      int chi,
      double cutoff,
      Ctm.Decomposition decomposition,
      double tolerance) {
    this.negligible = Math.max(CUTOFF, 0.03 * tolerance);
    this.algebra = algebra;
    this.bases = new Bases(algebra, seed);
    this.truncation = new Truncation(chi, cutoff, Bases.DEGENERACY);
    this.decomposition = decomposition;
  }

  /**
   * @param north a matrix from the cut to its open legs
   * @param south from the cut to the open legs (bra, ket, χ)
   * @param cut the legs of the northern corner that it cuts: (χ, ket, bra)
   * @param lastRank the χ that the last move left on this cut
   */
  Projection between(
      Tensor north,
      Tensor south,
      List<Leg> cut,
      Optional<Cut> last,
      int lastRank,
      Accuracy accuracy) {
    Tensor southMatrix = south.fused(1, 3);
    Room room = Room.between(north, south, most());
    Tensor start = bases.startingFrom(last, room);
    Leading leading =
        leading(north.constant(), southMatrix.constant(), start.constant(), room, accuracy);
    while (accuracy != Accuracy.HOLDING && start.hasCharges()) {
      Optional<Tensor> wider =
          bases.widened(start, leading.v().slice(0, 0, truncation.rank(leading.values())), room);
      if (wider.isEmpty()) {
        break;
      }
      start = wider.get();
      leading = leading(north, southMatrix, start, room, accuracy);
    }
    int rank =
        accuracy == Accuracy.HOLDING
            ? Math.min(lastRank, leading.values().size())
            : truncation.rank(leading.values());
    Spectrum kept = leading.values().slice(0, rank);
    Tensor v = leading.v().slice(0, 0, rank);
    Tensor turn = bases.turn(v, start);
    Tensor root = Tensor.diagonal(kept.sqrt().pseudoInverse(0).toArray());
    Factors factors =
        north.varies() || south.varies()
            ? new LinearisedSvd(algebra, leading.u().get().slice(0, 0, rank), kept, v)
                .factors(root, north, southMatrix, bases.variation(start, turn, v))
            : new Factors(root, v, root, leading.northU().slice(0, 0, rank));

    Tensor forNorth =
        algebra.contract(
            "xj, kj, ko, co -> xc", turn, factors.rootForNorth(), factors.v(), southMatrix);
    Tensor forSouth =
        algebra.contract(
            "xj, jk, kc -> xc", Bras.ofMatrix(turn), factors.rootForSouth(), factors.northU());
    return new Projection(
        forNorth.split(1, Lists.transform(cut, Leg::dual)),
        forSouth.split(1, cut),
        new Cut(
            bases.next(turn, factors.v(), leading.v(), start, room),
            kept,
            truncation.discardedWeight(leading.values())));
  }

  private int most() {
    return truncation.maxRank() + Bases.OVERSAMPLING;
  }

  private Leading leading(Tensor north, Tensor south, Tensor start, Room room, Accuracy accuracy) {
    return decomposition == Ctm.Decomposition.DENSE
        ? dense(north, south, start.dimension(0))
        : iterated(north, south, start, start.dimension(0) == room.whole(), accuracy);
  }

  private Leading dense(Tensor north, Tensor south, int vectors) {
    Svd svd = algebra.svd(algebra.contract("cn, cs -> ns", north, south)).leading(vectors);
    return new Leading(
        svd.values(),
        svd.u()::transpose,
        Bras.ofMatrix(svd.vh()),
        algebra.contract("nk, cn -> kc", Bras.ofMatrix(svd.u()), north));
  }

  /** Subspace iteration: four thin products a round, and Nᵀ S is never formed. */
  private Leading iterated(
      Tensor north, Tensor south, Tensor start, boolean exact, Accuracy accuracy) {
    Tensor basis = start;
    for (int iteration = 1; ; iteration++) {
      Tensor image = algebra.contract("ks, cs, cn -> kn", basis, south, north);
      Tensor range = algebra.qr(image.transpose()).q();
      Tensor northRange = algebra.contract("nk, cn -> kc", Bras.ofMatrix(range), north);
      Svd svd = algebra.svd(algebra.multiply(northRange, south));
      Tensor v = Bras.ofMatrix(svd.vh());
      if (exact || iteration == MAX_ITERATIONS || resolved(svd.values(), v, basis, accuracy)) {
        return new Leading(
            svd.values(),
            () -> algebra.contract("nj, jk -> kn", range, svd.u()),
            v,
            algebra.multiply(svd.u().adjoint(), northRange));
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
    double inside = Math.pow(bases.overlap(v.slice(0, 0, rank), start).norm(), 2);
    double tangent = Math.sqrt(Math.max(0, rank - inside) / inside);
    double residual = tangent * values.get(Math.min(values.size(), most()) - 1);
    return residual
        <= Math.max(accuracy.tolerance() * values.get(rank - 1), negligible * values.get(0));
  }
}
