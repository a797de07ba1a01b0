package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jpeps.api.NumericalException;
import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.dense.DenseArray;
import org.jpeps.api.internal.dense.Elements;
import org.jpeps.api.internal.dense.Entries;
import org.jpeps.api.internal.dense.Shapes;
import org.jpeps.api.internal.dense.Storage;
import org.jpeps.api.internal.tape.Origin;
import org.jspecify.annotations.Nullable;

/**
 * An immutable array of real or complex numbers, in row-major order. Operations on a real and a
 * complex tensor give a complex one; real tensors carry no imaginary part at all.
 *
 * <p>The operations here touch each element once. Products and decompositions are in {@link
 * TensorAlgebra}. A shape that does not fit raises {@link IllegalArgumentException}.
 *
 * <p>A tensor on {@link Leg legs} with charges stores only the entries that its symmetry allows,
 * and behaves as the dense one would. {@link Blocks} makes such tensors. With fermions they are
 * graded: moving and summing legs gives the signs, and {@link Bras} has what is left. The entries
 * of a matrix are then those of the operator that it is when its columns are summed.
 *
 * <p>A tensor that is computed from a {@link #variable} remembers how, so that a {@link Pullback}
 * can differentiate it. Numbers that are read off a tensor, such as its norm, count as constants.
 */
public final class Tensor {
  private final Entries entries;
  private final int[] shape;
  private final boolean complex;
  private final @Nullable Origin<Tensor> origin;

  Tensor(Entries entries) {
    this(entries, null);
  }

  Tensor(Entries entries, @Nullable Origin<Tensor> origin) {
    this.entries = entries;
    this.shape = entries.shape();
    this.complex = entries.isComplex();
    this.origin = origin;
  }

  /** A real tensor with a copy of the given elements, the last index running fastest. */
  public static Tensor real(double[] values, int... shape) {
    return of(false, values, shape);
  }

  /** A tensor with a copy of the given elements, laid out as {@link #toArray} returns them. */
  public static Tensor of(boolean complex, double[] values, int... shape) {
    checkArgument(
        values.length == Shapes.doubles(shape, complex),
        "%s numbers do not fill the shape %s",
        values.length,
        Arrays.toString(shape));
    return new Tensor(new DenseArray(shape.clone(), complex, values.clone()));
  }

  /** A real tensor of zeros. */
  public static Tensor zeros(int... shape) {
    return new Tensor(DenseArray.zeros(shape));
  }

  /** The identity matrix. */
  public static Tensor identity(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return diagonal(ones);
  }

  /** A real diagonal matrix. */
  public static Tensor diagonal(double... entries) {
    return Matrices.diagonal(entries);
  }

  /** A tensor whose real parts, and imaginary parts if complex, are uniform between −1 and 1. */
  public static Tensor random(RandomGenerator random, boolean complex, int... shape) {
    return Blocks.randomLike(random, complex, zeros(shape));
  }

  /** The same values, as a new variable to differentiate by. */
  public Tensor variable() {
    return new Tensor(onHeap().entries, Origin.ofVariable(complex));
  }

  /** Whether the tensor is a variable, or was computed from one. */
  public boolean varies() {
    return origin != null;
  }

  /** The same values, with no derivative. */
  public Tensor constant() {
    return origin == null ? this : new Tensor(entries);
  }

  /** Zeros, with this tensor's derivative. */
  public Tensor variation() {
    return new Tensor(like(complex, new double[storedSize() * width()]).entries, origin);
  }

  /** The number of indices. */
  public int rank() {
    return shape.length;
  }

  /** The number of values that one index takes. */
  public int dimension(int axis) {
    return shape[axis];
  }

  /** A copy of the dimensions. */
  public int[] shape() {
    return shape.clone();
  }

  /** Whether the two tensors have the same dimensions and, if both have any, the same charges. */
  public boolean hasShapeOf(Tensor other) {
    return (entries instanceof BlockArray own && other.entries instanceof BlockArray others)
        ? own.isArrangedAs(others)
        : Arrays.equals(shape, other.shape);
  }

  /** Whether only the entries that a symmetry allows are stored. */
  public boolean hasCharges() {
    return entries instanceof BlockArray;
  }

  /** One index with its charges. */
  public Leg leg(int axis) {
    return entries instanceof BlockArray blocks
        ? new Leg(blocks.axes().get(axis))
        : Leg.plain(shape[axis]);
  }

  /** All of them. */
  public List<Leg> legs() {
    return IntStream.range(0, rank()).mapToObj(this::leg).toList();
  }

  /** What the charges of its entries add up to. */
  public Charge charge() {
    return entries instanceof BlockArray blocks
        ? new Charge(blocks.group(), blocks.total())
        : Charge.NONE;
  }

  /** The same values without charges. */
  public Tensor dense() {
    return hasCharges() ? derived(entries.dense(), bar -> bar.partLike(this)) : this;
  }

  /** With another leg on one index. Each sector is cut off, or filled up with zeros. */
  public Tensor fitted(int axis, Leg leg) {
    return entries instanceof BlockArray blocks
        ? derived(blocks.fitted(axis, leg.axis), bar -> bar.fitted(axis, leg(axis)))
        : slice(axis, 0, Math.min(shape[axis], leg.dimension())).padded(axis, leg.dimension());
  }

  /** The number of elements. */
  public int size() {
    return Shapes.doubles(shape, false);
  }

  /** Whether the elements have imaginary parts, even if those are all zero. */
  public boolean isComplex() {
    return complex;
  }

  /** One element. */
  public Complex get(int... index) {
    int at =
        width()
            * (entries instanceof BlockArray blocks
                ? blocks.find(index)
                : Shapes.offset(shape, index));
    double[] values =
        entries instanceof BlockArray blocks ? blocks.asOperator().storage().values() : values();
    return at < 0 ? Complex.of(0) : new Complex(values[at], complex ? values[at + 1] : 0);
  }

  /**
   * A copy of the elements in row-major order, each real part followed by its imaginary part if the
   * tensor is complex. For backends and files: algorithms use the operations.
   */
  public double[] toArray() {
    return entries.dense().storage().values().clone();
  }

  /** The same elements under other dimensions, of which one may be −1 for "the rest". */
  public Tensor reshape(int... dimensions) {
    return derived(
        entries.reshaped(Shapes.completed(dimensions, Shapes.count(shape))),
        bar -> bar.reshape(shape));
  }

  /** Fuses so many indices at a time. A count of 0 adds an index of dimension 1. */
  public Tensor fused(int... counts) {
    return Regroupings.fused(this, counts);
  }

  /** Splits one index into the legs that it is the fusion of. */
  public Tensor split(int axis, List<Leg> legs) {
    return Regroupings.split(this, axis, legs);
  }

  /** Reorders the indices: index {@code i} of the result is index {@code order[i]} of this one. */
  public Tensor permute(int... order) {
    checkArgument(Shapes.isPermutation(order, rank()), "not a permutation of the indices");

    return derived(entries.permuted(order), bar -> bar.permute(Shapes.inverse(order)));
  }

  /** The part in which one index runs from {@code from} up to, but not including, {@code to}. */
  public Tensor slice(int axis, int from, int to) {
    checkArgument(0 <= from && from < to && to <= shape[axis], "no slice from %s to %s", from, to);
    if (to - from == shape[axis]) {
      return this;
    }
    return derived(
        entries.sliced(axis, from, to), bar -> new Tensor(bar.entries.placed(axis, from, entries)));
  }

  /** This tensor followed by another along one index. */
  public Tensor concat(int axis, Tensor other) {
    return Sums.concat(this, axis, other);
  }

  /** This tensor with zeros appended along one index, up to the given dimension. */
  public Tensor padded(int axis, int dimension) {
    return Sums.padded(this, axis, dimension);
  }

  /** The complex conjugate, on the dual legs. */
  public Tensor conj() {
    Entries dual = entries.dual();
    return !complex && dual == entries
        ? this
        : derived(
            complex
                ? dual.with(true, new Storage.Heap(Elements.conjugates(dual.storage().values())))
                : dual,
            Tensor::conj);
  }

  /** The same values on the dual legs. With fermions, that changes what they mean. */
  public Tensor dual() {
    Entries dual = entries.dual();
    return dual == entries ? this : derived(dual, Tensor::dual);
  }

  /** The transpose of a matrix. */
  public Tensor transpose() {
    return permute(1, 0);
  }

  /** The conjugate transpose of a matrix. */
  public Tensor adjoint() {
    return Bras.ofMatrix(this).transpose();
  }

  /** The same values with imaginary parts, zero if there were none. */
  public Tensor toComplex() {
    return complex ? this : derived(with(true, Elements.withImaginaryParts(values())), bar -> bar);
  }

  /** The real parts, as a real tensor. */
  public Tensor realPart() {
    return complex ? derived(with(false, Elements.realParts(values())), bar -> bar) : this;
  }

  /** The real parts if the imaginary ones are rounding, below 1e-12 of the norm; else this one. */
  public Tensor realIfPossible() {
    Tensor real = realPart();
    return minus(real).norm() <= 1e-12 * norm() ? real : this;
  }

  /** The multiple by a real number. */
  public Tensor times(double factor) {
    return derived(with(complex, Elements.scaled(values(), factor)), bar -> bar.times(factor));
  }

  /** The multiple by a complex number. A real tensor stays real if the number is. */
  public Tensor times(Complex factor) {
    if (factor.im() == 0) {
      return times(factor.re());
    }
    return derived(
        with(true, Elements.scaled(toComplex().values(), factor.re(), factor.im())),
        bar -> bar.times(factor.conj()));
  }

  /** Each element times the one in its place in a real, constant tensor. */
  public Tensor entrywise(Tensor factors) {
    checkArgument(
        hasShapeOf(factors) && !factors.complex && !factors.varies(),
        "%s are no factors for %s",
        factors,
        this);
    return derived(
        with(complex, Elements.products(values(), Blocks.factorsFor(this, factors))),
        bar -> bar.entrywise(factors));
  }

  /** Multiplies each element by the weight that belongs to its value of one index. */
  public Tensor scaled(int axis, Spectrum weights) {
    checkArgument(weights.size() == shape[axis], "%s weights for %s", weights.size(), this);

    return derived(entries.scaled(axis, weights.toArray()), bar -> bar.scaled(axis, weights));
  }

  /** The sum of two tensors of one shape. */
  public Tensor plus(Tensor other) {
    return plusMultiple(1, other);
  }

  /** The difference of two tensors of one shape. */
  public Tensor minus(Tensor other) {
    return plusMultiple(-1, other);
  }

  /** The Kronecker product of two matrices, in which this one's indices run slower. */
  public Tensor kron(Tensor other) {
    return Matrices.kron(this, other);
  }

  /** The dense matrix that has this one and then another as blocks on its diagonal. */
  public Tensor directSum(Tensor other) {
    return padded(1, shape[1] + other.shape[1])
        .concat(0, zeros(other.shape[0], shape[1]).concat(1, other));
  }

  /** The sum over all elements of this one's conjugate times the other's. */
  public Complex inner(Tensor other) {
    return Sums.inner(this, other);
  }

  /** The trace of a square matrix. */
  public Complex trace() {
    return Matrices.trace(this);
  }

  /** A square matrix less the multiple of the identity that has its trace. */
  public Tensor traceless() {
    return minus(identity(shape[0]).times(trace().times(1.0 / shape[0])));
  }

  /** The Frobenius norm. */
  public double norm() {
    double[] values = values();
    return Math.sqrt(Elements.dot(values, values));
  }

  /**
   * This tensor divided by its norm.
   *
   * @throws NumericalException if the norm is zero or not finite
   */
  public Tensor normalized() {
    return Sums.normalized(this);
  }

  /** A square matrix divided by its trace. */
  public Tensor overTrace() {
    return Matrices.overTrace(this);
  }

  /** Whether no element is NaN or infinite. */
  public boolean isFinite() {
    return Elements.areFinite(values());
  }

  /**
   * The sum of this tensor and a multiple of another. A dense one takes the charges of the other.
   */
  public Tensor plusMultiple(double factor, Tensor other) {
    return Sums.plusMultiple(this, factor, other);
  }

  @Override
  public String toString() {
    return entries.toString();
  }

  Entries entries() {
    return entries;
  }

  @Nullable Origin<Tensor> origin() {
    return origin;
  }

  /** The numbers that are stored, which the caller must not change. */
  double[] values() {
    return entries.storage().values();
  }

  int storedSize() {
    return entries instanceof BlockArray blocks ? blocks.size() : size();
  }

  /** A constant with other numbers in their place. */
  Tensor like(boolean otherType, double[] values) {
    return new Tensor(with(otherType, values));
  }

  /** If this is dense and the model is not, the entries that the model allows. */
  Tensor partLike(Tensor model) {
    return model.entries instanceof BlockArray blocks && !hasCharges()
        ? derived(blocks.allowedOf(entries.dense()), Tensor::dense)
        : this;
  }

  /** A constant copy that outlives any scratch. */
  Tensor onHeap() {
    return like(complex, values());
  }

  /**
   * A result of this tensor, with the rule that takes its cotangent, {@code bar}, to this one's.
   */
  Tensor derived(Entries result, UnaryOperator<Tensor> rule) {
    return origin == null
        ? new Tensor(result)
        : Tape.entrywise(result, List.of(this), List.of(rule));
  }

  Tensor derived(
      Entries result, UnaryOperator<Tensor> rule, Tensor other, UnaryOperator<Tensor> otherRule) {
    return varies() || other.varies()
        ? Tape.entrywise(result, List.of(this, other), List.of(rule, otherRule))
        : new Tensor(result);
  }

  private Entries with(boolean otherType, double[] values) {
    return entries.with(otherType, new Storage.Heap(values));
  }

  private int width() {
    return complex ? 2 : 1;
  }
}
