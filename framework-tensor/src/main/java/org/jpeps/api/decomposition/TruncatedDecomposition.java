package org.jpeps.api.decomposition;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * Makes projectors from the leading vectors of large matrices. Plugins get this class by injection.
 *
 * <p>Each method takes the {@link Projection#warmStart} of the last call at the same place. If a
 * matrix is computed from a {@link Tensor#variable variable}, the result has a derivative. That is
 * exact at a fixed point of which the warm start is a part.
 */
public final class TruncatedDecomposition {
  /** Subspaces that overlap by less cannot be made biorthogonal without losing digits. */
  private static final double LEAST_OVERLAP = 1e-5;

  private final TensorAlgebra algebra;
  private final WarmStarts starts;

  /**
   * The leading eigenvectors U of a Hermitian matrix Q.
   *
   * @param projection U† and Uᵀ, with the squares of the eigenvalues
   * @param projected U† Q U
   */
  public record Eigenspace(Projection projection, Tensor projected) {}

  /**
   * The leading part of Nᵀ S ≈ U s V†, as it is seen from the cut.
   *
   * @param north (N U*)ᵀ
   * @param south (S V)ᵀ
   * @param discardedWeight the share of the sum of squares that was dropped
   */
  public record Images(Tensor north, Tensor south, double discardedWeight) {}

  /** The seed gives the first vectors. */
  @Inject
  public TruncatedDecomposition(TensorAlgebra algebra, Seed seed) {
    this.algebra = algebra;
    this.starts = new WarmStarts(algebra, seed);
  }

  /**
   * The oblique projectors of Corboz, Rice and Troyer, Phys. Rev. Lett. 113, 046402 (2014). With Nᵀ
   * S ≈ U s V†,
   *
   * <pre>
   *   Nᵀ S  ≈  Nᵀ (S V s^-½) (N U* s^-½)ᵀ S
   * </pre>
   *
   * The values are the k-th roots of s for k factors, so that they compare between methods.
   *
   * @param north the factors of N, a matrix from the cut to its open legs. They are never
   *     multiplied with each other
   * @param south likewise of S
   * @param columns the legs that make up the columns of S. The warm start follows each of them when
   *     its dimension changes
   */
  public Projection oblique(
      List<Tensor> north,
      List<Tensor> south,
      List<Leg> columns,
      Optional<Tensor> warmStart,
      Request request) {
    Factors left = new Factors(north);
    Factors right = new Factors(south);
    SectorDimensions space = SectorDimensions.between(left, right, columns, request.mostVectors());
    SubspaceIteration.Found<SvdRound> found =
        new SubspaceIteration(starts, space, request)
            .from(warmStart, product(left, right, request)::firstRound);
    Tensor v = found.kept();
    Tensor rotation = starts.rotation(v, found.start());
    LinearisedSvd.Parts parts =
        parts(found, left, right, () -> starts.variation(found.start(), rotation, v));
    Spectrum values = found.last().values().map(value -> Math.pow(value, 1.0 / north.size()));
    return new Projection(
        forNorth(rotation, parts, right, request),
        forSouth(rotation, parts),
        values.slice(0, found.rank()),
        discarded(values, found.rank()),
        Optional.of(
            starts.next(rotation, parts.v(), found.last().vectors(), found.start(), space)));
  }

  /** The same decomposition, from scratch and without the inverse roots. */
  public Images images(Tensor north, Tensor south, List<Leg> columns, Request request) {
    Factors left = new Factors(List.of(north));
    Factors right = new Factors(List.of(south));
    SubspaceIteration.Found<SvdRound> found =
        new SubspaceIteration(
                starts,
                SectorDimensions.between(left, right, columns, request.mostVectors()),
                request)
            .from(Optional.empty(), product(left, right, request)::firstRound);
    return new Images(
        found.last().northU().get().slice(0, 0, found.rank()),
        right.transposeAfter(found.kept(), algebra),
        discarded(found.last().values(), found.rank()));
  }

  /**
   * The projectors that keep the whole ranges of two thin matrices. With their QR decompositions N
   * = n R and S = s R′, they are the oblique projectors of n and s. Nothing is truncated, so the
   * discarded weight is 0.
   *
   * @return empty if the ranges differ in their dimensions or sectors, or are nearly orthogonal
   */
  public Optional<Projection> biorthogonal(Tensor north, Tensor south, Optional<Tensor> warmStart) {
    Tensor n = orthonormalColumns(north);
    Tensor s = orthonormalColumns(south);
    Factors left = new Factors(List.of(n));
    Factors right = new Factors(List.of(s));
    int rank = Math.max(north.dimension(1), south.dimension(1));
    Request all =
        new Request(
            new Truncation(rank, LEAST_OVERLAP, 0),
            OptionalInt.empty(),
            0,
            0,
            Request.Method.DENSE);
    SvdRound svd = product(left, right, all).dense(rank);
    if (svd.values().rank(LEAST_OVERLAP) < rank) {
      return Optional.empty();
    }
    Tensor onCut = right.constant().transposeAfter(svd.vectors(), algebra);
    Tensor rotation =
        warmStart
            .filter(last -> spansSameSectors(last, onCut))
            .map(last -> starts.rotation(onCut, last))
            .orElseGet(() -> Blocks.identity(onCut.leg(0)));
    LinearisedSvd.Parts parts =
        parts(
            new SubspaceIteration.Found<>(svd, onCut, rank),
            left,
            right,
            () -> svd.vectors().times(0));
    Spectrum values =
        algebra.svd(algebra.contract("cn, cs -> ns", north.constant(), south.constant())).values();
    return Optional.of(
        new Projection(
            forNorth(rotation, parts, right, all),
            forSouth(rotation, parts),
            values,
            0,
            Optional.of(algebra.multiply(rotation, onCut))));
  }

  /**
   * For a dense Hermitian matrix Q. With u the variation that the warm start holds, to first order
   *
   * <pre>
   *   dU = (1 − UU†)(dQ U + Q u) Λ⁻¹
   * </pre>
   *
   * @param matrix Qᵀ, whose columns have the legs of its rows in reverse order
   * @param columns those legs
   */
  public Eigenspace eigenspace(
      Tensor matrix, List<Leg> columns, Optional<Tensor> warmStart, Request request) {
    Tensor apart = matrix.split(1, columns);
    String letters = "abcdefgh".substring(0, columns.size());
    String diagram = "ko, o%s -> k(%s)".formatted(letters, new StringBuilder(letters).reverse());
    UnaryOperator<Tensor> times = rows -> algebra.contract(diagram, rows, apart.constant());
    SectorDimensions space = SectorDimensions.dense(Lists.reverse(columns), request.mostVectors());
    SubspaceIteration.Found<EigenRound> found =
        new SubspaceIteration(starts, space, request)
            .from(warmStart, start -> EigenRound.within(times.apply(start), times, algebra));
    Spectrum eigenvalues = found.last().eigenvalues().slice(0, found.rank());
    Tensor kept = found.kept();
    Tensor rotation = starts.rotation(kept, found.start());
    Tensor diagonal = Tensor.diagonal(eigenvalues.toArray());
    if (matrix.varies()) {
      Tensor image =
          algebra
              .contract(diagram, kept.plus(starts.variation(found.start(), rotation, kept)), apart)
              .variation();
      diagonal = diagonal.plus(starts.overlap(kept, image));
      kept =
          kept.plus(
              WarmStarts.outside(algebra, image, kept).scaled(0, eigenvalues.pseudoInverse(0)));
    }
    Tensor basis = starts.next(rotation, kept, found.last().vectors(), found.start(), space);
    Tensor isometry = basis.slice(0, 0, found.rank()).fused(1, columns.size());
    Spectrum squares = found.last().values().map(value -> value * value);
    return new Eigenspace(
        new Projection(
            isometry.conj(),
            isometry,
            squares.slice(0, found.rank()),
            discarded(squares, found.rank()),
            Optional.of(basis)),
        algebra.contract("ij, jk, ok -> io", rotation.conj(), diagonal, rotation));
  }

  private SvdRound.Product product(Factors north, Factors south, Request request) {
    return new SvdRound.Product(
        north.constant(), south.constant(), request, algebra, products(request));
  }

  private TensorAlgebra products(Request request) {
    return request.method() == Request.Method.SINGLE_PRECISION ? algebra.rough() : algebra;
  }

  private LinearisedSvd.Parts parts(
      SubspaceIteration.Found<SvdRound> found,
      Factors north,
      Factors south,
      Supplier<Tensor> lastVariation) {
    Spectrum values = found.last().values().slice(0, found.rank());
    Tensor root = Tensor.diagonal(values.sqrt().pseudoInverse(0).toArray());
    return north.varies() || south.varies()
        ? new LinearisedSvd(
                algebra, found.last().u().get().slice(0, 0, found.rank()), values, found.kept())
            .parts(root, north, south, lastVariation.get())
        : new LinearisedSvd.Parts(
            root, found.kept(), root, found.last().northU().get().slice(0, 0, found.rank()));
  }

  /**
   * In single precision the rows must not be mixed before the product, since their sizes differ.
   */
  private Tensor forNorth(
      Tensor rotation, LinearisedSvd.Parts parts, Factors south, Request request) {
    String mixing = "xj, kj, kc -> xc";
    return request.method() == Request.Method.SINGLE_PRECISION
        ? algebra.contract(
            mixing,
            rotation,
            parts.rootForNorth(),
            south.transposeAfter(parts.v(), algebra.rough()))
        : south.transposeAfter(
            algebra.contract(mixing, rotation, parts.rootForNorth(), parts.v()), algebra);
  }

  private Tensor forSouth(Tensor rotation, LinearisedSvd.Parts parts) {
    return algebra.contract(
        "xj, jk, kc -> xc", Bras.ofMatrix(rotation), parts.rootForSouth(), parts.northU());
  }

  /** The Q of A = Q R, with dQ = (1 − QQ†) dA R⁻¹. The rest of dQ only changes the gauge. */
  private Tensor orthonormalColumns(Tensor matrix) {
    Qr qr = algebra.qr(matrix.constant());
    if (!matrix.varies()) {
      return qr.q();
    }
    Tensor change = matrix.variation();
    // Twice, since R⁻¹ would amplify what rounding leaves of the first.
    for (int pass = 0; pass < 2; pass++) {
      change = change.minus(algebra.contract("ck, kd, do -> co", qr.q(), qr.q().adjoint(), change));
    }
    return qr.q().plus(algebra.multiply(change, algebra.pseudoInverse(qr.r(), 1e-14)));
  }

  private static boolean spansSameSectors(Tensor last, Tensor rows) {
    return last.rank() == 2
        && last.leg(1).equals(rows.leg(1))
        && WarmStarts.countBySector(last).equals(WarmStarts.countBySector(rows));
  }

  private static double discarded(Spectrum values, int rank) {
    return Math.pow(values.slice(rank, values.size()).norm() / values.norm(), 2);
  }
}
