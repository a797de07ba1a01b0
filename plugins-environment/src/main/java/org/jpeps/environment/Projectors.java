package org.jpeps.environment;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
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

  private final TensorAlgebra algebra;
  private final Bases bases;
  private final Truncation truncation;
  private final SubspaceSvd svd;

  /**
   * The two halves of an approximate identity, each with the indices (new χ, χ, ket, bra).
   *
   * @param forNorth closes the tensors north of the cut
   * @param forSouth closes those south of it
   */
  record Projection(Tensor forNorth, Tensor forSouth, Cut cut) {}

  Projectors(
      TensorAlgebra algebra, Seed seed, int chi, double cutoff, boolean dense, double tolerance) {

    this.algebra = algebra;
    this.bases = new Bases(algebra, seed);
    this.truncation = new Truncation(chi, cutoff, Bases.DEGENERACY);
    this.svd =
        new SubspaceSvd(algebra, bases, truncation, dense, Math.max(CUTOFF, 0.03 * tolerance));
  }

  /**
   * @param north a matrix from the cut to its open legs
   * @param south from the cut to the open legs (bra, ket, χ)
   * @param cut the legs of the northern corner that it cuts: (χ, ket, bra)
   * @param lastRank the χ that the last move left on this cut
   * @param products what multiplies by the corners, perhaps in single precision
   */
  Projection between(
      Tensor north,
      Tensor south,
      List<Leg> cut,
      Optional<Cut> last,
      int lastRank,
      Accuracy accuracy,
      TensorAlgebra products) {
    Tensor southMatrix = south.fused(1, 3);
    SubspaceSvd.Leading leading = svd.of(north, south, last, accuracy, products);
    Tensor start = leading.start();
    int rank =
        accuracy == Accuracy.HOLDING
            ? Math.min(lastRank, leading.values().size())
            : truncation.rank(leading.values());
    Spectrum kept = leading.values().slice(0, rank);
    Tensor v = leading.v().slice(0, 0, rank);
    Tensor turn = bases.turn(v, start);
    Tensor root = Tensor.diagonal(kept.sqrt().pseudoInverse(0).toArray());
    LinearisedSvd.Factors factors =
        north.varies() || south.varies()
            ? new LinearisedSvd(algebra, leading.u().get().slice(0, 0, rank), kept, v)
                .factors(root, north, southMatrix, bases.variation(start, turn, v))
            : new LinearisedSvd.Factors(root, v, root, leading.northU().slice(0, 0, rank));

    Tensor forNorth =
        products.equals(algebra)
            ? algebra.contract(
                "xj, kj, ko, co -> xc", turn, factors.rootForNorth(), factors.v(), southMatrix)
            : algebra.contract(
                "xj, kj, kc -> xc", turn, root, products.contract("ko, co -> kc", v, southMatrix));
    Tensor forSouth =
        algebra.contract(
            "xj, jk, kc -> xc", Bras.ofMatrix(turn), factors.rootForSouth(), factors.northU());
    return new Projection(
        forNorth.split(1, Lists.transform(cut, Leg::dual)),
        forSouth.split(1, cut),
        new Cut(
            bases.next(turn, factors.v(), leading.v(), start, leading.room()),
            kept,
            truncation.discardedWeight(leading.values())));
  }
}
