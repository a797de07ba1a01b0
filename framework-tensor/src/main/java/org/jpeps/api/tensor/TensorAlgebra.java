package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.dense.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Contraction and decomposition of tensors, on the run's {@link Backend}. Plugins get it by
 * constructor injection. It is safe to share between threads.
 *
 * <p>Decompositions take matrices, so fuse indices first, with {@link Tensor#reshape} or with
 * parentheses in a contraction. They throw {@link NumericalException} on a NaN or an infinity. A
 * matrix with charges is decomposed sector by sector, and its values still make one falling list.
 */
@Singleton
public final class TensorAlgebra {
  private final Backend backend;
  private final ContractionEngine engine;
  private final @Nullable TensorAlgebra rough;

  /** Creates an algebra with its own plans and workspace. */
  @Inject
  public TensorAlgebra(Backend backend, Workers workers) {
    this.backend = backend;
    this.engine =
        new ContractionEngine(
            new Machine(
                batch -> {
                  if (batch.isSingle()) {
                    backend.multiplySingles(new MatrixProducts(batch));
                  } else {
                    backend.multiply(new MatrixProducts(batch));
                  }
                },
                workers));
    this.rough =
        backend.takesSingles() ? new TensorAlgebra(backend, new ContractionEngine(engine)) : null;
  }

  private TensorAlgebra(Backend backend, ContractionEngine engine) {
    this.backend = backend;
    this.engine = engine;
    this.rough = null;
  }

  /**
   * The same algebra, with dense contractions in single precision where the backend has that: up to
   * twice as fast, and good to 1e-7 of the operands' norms, which must lie near 1.
   */
  public TensorAlgebra rough() {
    return rough == null ? this : rough;
  }

  /**
   * Contracts up to twelve tensors, as in {@code contract("ab, bcd -> (ac) d", x, y)}.
   *
   * <p>Each letter is an index, upper and lower case being different. It stands exactly twice: in
   * two operands, and is then summed, or in one operand and the result. Parentheses in the result
   * fuse indices, and spaces mean nothing. The order of the products and the layout of what lies
   * between them are planned once for each shape. Among operands with charges, a dense one takes
   * the legs that it is summed against.
   *
   * @throws IllegalArgumentException if the diagram is malformed or the operands do not fit it
   */
  public Tensor contract(String diagram, Tensor... operands) {
    return engine.contract(diagram, operands);
  }

  /**
   * As {@link #contract}, for a chain of edges around kets and their bras, in which a letter and
   * its capital are a leg of a ket and of its bra. The result's first index must be an end of the
   * chain. If all are real and the edges have {@link KetBraSigns}, it takes about half the
   * operations. Its derivative is then that for changes which keep the signs, as those of a real
   * state do.
   */
  public Tensor contractLayers(String diagram, Tensor... operands) {
    return engine.contractLayers(diagram, operands);
  }

  /** The product of two matrices. */
  public Tensor multiply(Tensor left, Tensor right) {
    return contract("ij, jk -> ik", left, right);
  }

  /** Applies a matrix to one index: {@code result[..i..] = Σ matrix[i, j] tensor[..j..]}. */
  public Tensor transform(Tensor tensor, int axis, Tensor matrix) {
    Tensor result =
        contract("ij, ajb -> aib", matrix, tensor.fused(axis, 1, tensor.rank() - axis - 1));
    List<Leg> legs = new ArrayList<>(tensor.legs());
    legs.set(axis, result.leg(1));
    return Regroupings.onto(result, legs);
  }

  /** Opens a place for large tensors that enter several contractions. */
  public Scratch scratch() {
    return new Scratch(engine);
  }

  /** The thin singular value decomposition. */
  public Svd svd(Tensor matrix) {
    return checked("SVD", matrix).hasCharges()
        ? new BySector(matrix).svd(backend::svd)
        : backend.svd(matrix);
  }

  /**
   * The thin QR decomposition. The diagonal of R is real and not negative, which makes Q a
   * continuous function of a matrix of full rank.
   */
  public Qr qr(Tensor matrix) {
    if (checked("QR decomposition", matrix).hasCharges()) {
      return new BySector(matrix).qr(this::qr);
    }
    Qr raw = backend.qr(matrix);
    int rank = raw.r().dimension(0);
    List<Complex> phases =
        IntStream.range(0, rank).mapToObj(i -> raw.r().get(i, i).phase()).toList();
    if (phases.stream().allMatch(phase -> phase.im() == 0)) {
      Spectrum signs = Spectrum.of(phases.stream().mapToDouble(Complex::re).toArray());
      return new Qr(raw.q().scaled(1, signs), raw.r().scaled(0, signs));
    }
    Tensor rotation = diagonal(phases);
    return new Qr(multiply(raw.q(), rotation), multiply(rotation.conj(), raw.r()));
  }

  /** The thin LQ decomposition, whose rows may have any phases. */
  public Lq lq(Tensor matrix) {
    return checked("LQ decomposition", matrix).hasCharges()
        ? Lq.transposing(qr(matrix.transpose()))
        : backend.lq(matrix);
  }

  /** The eigendecomposition of a square matrix's Hermitian part. */
  public Eigh eigh(Tensor matrix) {
    Tensor hermitian = hermitianPart(matrix);
    return matrix.hasCharges()
        ? new BySector(hermitian).eigh(backend::eigh)
        : backend.eigh(hermitian);
  }

  /** The values of {@link #eigh} alone. */
  public Spectrum eighValues(Tensor matrix) {
    Tensor hermitian = hermitianPart(matrix);
    return matrix.hasCharges()
        ? new BySector(hermitian).eighValues(backend::eighValues)
        : backend.eighValues(hermitian);
  }

  /** As {@link Backend#positiveSolver}; empty too for a matrix with charges. */
  public Optional<UnaryOperator<Tensor>> positiveSolver(Tensor hermitian) {
    checkSquare(checked("inverse", hermitian));
    return hermitian.hasCharges() ? Optional.empty() : backend.positiveSolver(hermitian);
  }

  /** The eigenvalues of any square matrix, largest magnitude first. */
  public List<Complex> eigenvalues(Tensor matrix) {
    checkSquare(checked("eigenvalue problem", matrix));
    return backend.eigenvalues(matrix.dense()).stream()
        .sorted(Comparator.comparingDouble(Complex::abs).reversed())
        .toList();
  }

  /**
   * The X with {@code matrix · X = rightHandSides}.
   *
   * @throws NumericalException if the matrix is singular
   */
  public Tensor solve(Tensor matrix, Tensor rightHandSides) {
    checkSquare(checked("linear system", matrix));
    checked("linear system", rightHandSides);
    checkArgument(
        rightHandSides.dimension(0) == matrix.dimension(0),
        "%s does not fit %s",
        rightHandSides,
        matrix);
    if (matrix.isComplex() != rightHandSides.isComplex()) {
      return solve(matrix.toComplex(), rightHandSides.toComplex());
    }
    return matrix.hasCharges() && rightHandSides.hasCharges()
        ? new BySector(matrix).solve(rightHandSides, backend::solve)
        : backend.solve(matrix.dense(), rightHandSides.dense());
  }

  /** The inverse on the singular values above {@code cutoff} times the largest, zero elsewhere. */
  public Tensor pseudoInverse(Tensor matrix, double cutoff) {
    Svd svd = svd(matrix);
    Tensor scaled = svd.u().scaled(1, svd.values().pseudoInverse(cutoff));
    return multiply(scaled, svd.vh()).adjoint();
  }

  /**
   * U s^exponent V†, for a matrix U s V†. The exponent 0 gives its polar factor. Unlike the SVD,
   * this has a derivative.
   */
  public Tensor singularValuePower(Tensor matrix, double exponent) {
    return new SingularValuePower(this, exponent).of(matrix);
  }

  /** The matrix {@code exp(factor · hermitian)}, which is real if both are. */
  public Tensor exp(Tensor hermitian, Complex factor) {
    Eigh eigh = eigh(hermitian);
    List<Complex> values =
        Arrays.stream(eigh.values().toArray()).mapToObj(e -> factor.times(e).exp()).toList();
    Tensor diagonal = factor.im() == 0 ? diagonal(values).realPart() : diagonal(values);
    return contract("ia, ab, jb -> ij", eigh.vectors(), diagonal, Bras.ofMatrix(eigh.vectors()));
  }

  /** The floating-point operations of all contractions so far; decompositions are not counted. */
  public long flops() {
    return engine.flops();
  }

  private static Tensor diagonal(List<Complex> entries) {
    Tensor re = Tensor.diagonal(entries.stream().mapToDouble(Complex::re).toArray());
    Tensor im = Tensor.diagonal(entries.stream().mapToDouble(Complex::im).toArray());
    return re.plus(im.times(Complex.I));
  }

  private static Tensor hermitianPart(Tensor matrix) {
    return checked("eigendecomposition", matrix).plus(matrix.adjoint()).times(0.5);
  }

  private static void checkSquare(Tensor matrix) {
    checkArgument(matrix.dimension(0) == matrix.dimension(1), "%s is not square", matrix);
  }

  private static Tensor checked(String operation, Tensor matrix) {
    checkArgument(matrix.rank() == 2, "the %s needs a matrix, not %s", operation, matrix);
    checkArgument(
        !matrix.varies(),
        "the %s has no derivative: decompose constant(), and add what variation() changes",
        operation);
    if (!matrix.isFinite()) {
      throw new NumericalException("NaN or infinity in the " + operation + " of " + matrix);
    }
    return matrix;
  }
}
