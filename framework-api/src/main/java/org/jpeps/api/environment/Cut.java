package org.jpeps.api.environment;

import java.util.Optional;
import org.jpeps.api.decomposition.Projection;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.Truncation;

/**
 * A place where a CTMRG move truncates: the three legs (χ, ket, bra) between two rows of the column
 * that the west boundary absorbs. The picture is rotated so that every move looks like this one.
 *
 * <pre>
 *   C ─ T ─── T ─ C
 *   T ─ a ─── a ─ T      north
 *   ╪═══╪     │   │
 *   T ─ a ─── a ─ T      south
 *   C ─ T ─── T ─ C
 *    west      east
 * </pre>
 *
 * Corners are contracted when they are first asked for, and last until the projector returns.
 */
public interface Cut {
  /**
   * The two enlarged corners that meet at the cut, as matrices from the cut eastwards. Each costs
   * χ³D⁴ + χ²D⁶d.
   */
  CornerPair west();

  /** The other two, as matrices from the columns of {@link #west} to their open legs. */
  CornerPair east();

  /**
   * The corners with one edge each and no site, as thin matrices from the cut to one leg of
   * dimension χ. They are what the move applies the projectors to: χ³D².
   */
  CornerPair plain();

  /**
   * The oblique projectors from the truncated SVD of Nᵀ S, where N is the product of the northern
   * factors and S that of the southern. Each round of its iteration costs χ³D⁴ for each factor.
   *
   * @see org.jpeps.api.decomposition.TruncatedDecomposition#oblique
   */
  Projection oblique(CornerPair... factors);

  /**
   * The projectors that keep the whole ranges of two thin matrices, by QR decompositions.
   *
   * @return empty if those ranges do not fit together
   * @see org.jpeps.api.decomposition.TruncatedDecomposition#biorthogonal
   */
  Optional<Projection> biorthogonal(CornerPair thin);

  /**
   * Whether the dimensions of the environment have stopped changing. Until then a projector must be
   * able to change them, as {@link #oblique} does.
   */
  boolean isSettled();

  /** χ, and the least value to keep. */
  Truncation truncation();

  /** What the last projection on this cut left for this one. Checkpoints hold it. */
  Optional<Tensor> warmStart();
}
