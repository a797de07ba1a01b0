package org.jpeps.api.tensor;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jpeps.api.NumericalException;
import org.jspecify.annotations.Nullable;

/**
 * An immutable dense array of real or complex numbers, in row-major order. Operations on a real and
 * a complex tensor give a complex one; real tensors carry no imaginary part at all.
 *
 * <p>The operations here touch each element once. Products and decompositions are in {@link
 * TensorAlgebra}. A shape that does not fit raises {@link IllegalArgumentException}.
 *
 * <p>A tensor that is computed from a {@link #variable} remembers how, so that a {@link Pullback}
 * can differentiate it. Numbers that are read off a tensor, such as its norm, count as constants.
 */
public final class Tensor {
  private final int[] shape;
  private final boolean complex;
  private final Storage storage;
  private final @Nullable Origin origin;

  Tensor(int[] shape, boolean complex, Storage storage) {
    this(shape, complex, storage, null);
  }

  private Tensor(int[] shape, boolean complex, Storage storage, @Nullable Origin origin) {
    this.origin = origin;
    this.shape = shape;
    this.complex = complex;
    this.storage = storage;
  }

  private Tensor(int[] shape, boolean complex, double[] values) {
    this(shape, complex, new Storage.Heap(values));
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
    return new Tensor(shape.clone(), complex, values.clone());
  }

  /** A real tensor of zeros. */
  public static Tensor zeros(int... shape) {
    return new Tensor(shape.clone(), false, new double[Shapes.doubles(shape, false)]);
  }

  /** The identity matrix. */
  public static Tensor identity(int dimension) {
    double[] ones = new double[dimension];
    Arrays.fill(ones, 1);
    return diagonal(ones);
  }

  /** A real diagonal matrix. */
  public static Tensor diagonal(double... entries) {
    Tensor matrix = zeros(entries.length, entries.length);
    for (int i = 0; i < entries.length; i++) {
      matrix.values()[i * entries.length + i] = entries[i];
    }
    return matrix;
  }

  /** A tensor whose real parts, and imaginary parts if complex, are uniform between −1 and 1. */
  public static Tensor random(RandomGenerator random, boolean complex, int... shape) {
    double[] values = new double[Shapes.doubles(shape, complex)];
    Arrays.setAll(values, i -> random.nextDouble(-1, 1));
    return new Tensor(shape.clone(), complex, values);
  }

  /** The same values, as a new variable to differentiate by. */
  public Tensor variable() {
    return onHeap().from(Origin.ofVariable(complex));
  }

  /** Whether the tensor is a variable, or was computed from one. */
  public boolean varies() {
    return origin != null;
  }

  /** The same values, with no derivative. */
  public Tensor constant() {
    return origin == null ? this : new Tensor(shape, complex, storage);
  }

  /** Zeros, with this tensor's derivative. */
  public Tensor variation() {
    return new Tensor(shape, complex, new Storage.Heap(new double[size() * width()]), origin);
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

  /** Whether the two tensors have the same dimensions. */
  public boolean hasShapeOf(Tensor other) {
    return Arrays.equals(shape, other.shape);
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
    int at = Shapes.offset(shape, index) * width();
    double[] values = values();
    return new Complex(values[at], complex ? values[at + 1] : 0);
  }

  /**
   * A copy of the elements in row-major order, each real part followed by its imaginary part if the
   * tensor is complex. For backends and files: algorithms use the operations.
   */
  public double[] toArray() {
    return values().clone();
  }

  /** The same elements under other dimensions, of which one may be −1 for "the rest". No copy. */
  public Tensor reshape(int... dimensions) {
    return derived(
        new Tensor(Shapes.completed(dimensions, size()), complex, storage),
        bar -> bar.reshape(shape));
  }

  /** Reorders the indices: index {@code i} of the result is index {@code order[i]} of this one. */
  public Tensor permute(int... order) {
    checkArgument(Shapes.isPermutation(order, rank()), "not a permutation of the indices");
    int[] permuted = Shapes.select(shape, order);
    return derived(
        gather(permuted, Shapes.select(Shapes.strides(shape), order), 0),
        bar -> bar.permute(Shapes.inverse(order)));
  }

  /** The part in which one index runs from {@code from} up to, but not including, {@code to}. */
  public Tensor slice(int axis, int from, int to) {
    checkArgument(0 <= from && from < to && to <= shape[axis], "no slice from %s to %s", from, to);
    if (to - from == shape[axis]) {
      return this;
    }
    int[] sliced = shape();
    sliced[axis] = to - from;
    int[] strides = Shapes.strides(shape);
    return derived(
        gather(sliced, strides, from * strides[axis]),
        bar -> bar.shifted(axis, from).padded(axis, shape[axis]));
  }

  /** This tensor followed by another along one index. */
  public Tensor concat(int axis, Tensor other) {
    if (complex != other.complex) {
      return toComplex().concat(axis, other.toComplex());
    }
    int[] joined = shape();
    joined[axis] = other.shape[axis];
    checkArgument(Arrays.equals(joined, other.shape), "cannot join %s and %s", this, other);
    joined[axis] += shape[axis];
    double[] first = values();
    double[] second = other.values();
    double[] result = new double[Shapes.doubles(joined, complex)];
    int blocks = Shapes.doubles(Arrays.copyOf(shape, axis), false);
    int head = first.length / blocks;
    int tail = second.length / blocks;
    for (int block = 0; block < blocks; block++) {
      System.arraycopy(first, block * head, result, block * (head + tail), head);
      System.arraycopy(second, block * tail, result, block * (head + tail) + head, tail);
    }
    return derived(
        new Tensor(joined, complex, result),
        bar -> bar.slice(axis, 0, shape[axis]),
        other,
        bar -> bar.slice(axis, shape[axis], joined[axis]));
  }

  /** This tensor with zeros appended along one index, up to the given dimension. */
  public Tensor padded(int axis, int dimension) {
    int[] padding = shape();
    padding[axis] = dimension - shape[axis];
    return padding[axis] == 0 ? this : concat(axis, zeros(padding));
  }

  /** The complex conjugate; a real tensor returns itself. */
  public Tensor conj() {
    if (!complex) {
      return this;
    }
    double[] result = toArray();
    for (int i = 1; i < result.length; i += 2) {
      result[i] = -result[i];
    }
    return derived(new Tensor(shape, true, result), Tensor::conj);
  }

  /** The transpose of a matrix. */
  public Tensor transpose() {
    return permute(1, 0);
  }

  /** The conjugate transpose of a matrix. */
  public Tensor adjoint() {
    return transpose().conj();
  }

  /** The same values with imaginary parts, zero if there were none. */
  public Tensor toComplex() {
    return complex
        ? this
        : derived(new Tensor(shape, true, Elements.withImaginaryParts(values())), bar -> bar);
  }

  /** The real parts, as a real tensor. */
  public Tensor realPart() {
    return complex
        ? derived(new Tensor(shape, false, Elements.realParts(values())), bar -> bar)
        : this;
  }

  /** The real parts if the imaginary ones are rounding, below 1e-12 of the norm; else this one. */
  public Tensor realIfPossible() {
    Tensor real = realPart();
    return minus(real).norm() <= 1e-12 * norm() ? real : this;
  }

  /** The multiple by a real number. */
  public Tensor times(double factor) {
    return derived(
        new Tensor(shape, complex, Elements.scaled(values(), factor)), bar -> bar.times(factor));
  }

  /** The multiple by a complex number. A real tensor stays real if the number is. */
  public Tensor times(Complex factor) {
    if (factor.im() == 0) {
      return times(factor.re());
    }
    return derived(
        new Tensor(shape, true, Elements.scaled(toComplex().values(), factor)),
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
        new Tensor(shape, complex, Elements.products(values(), factors.values())),
        bar -> bar.entrywise(factors));
  }

  /** Multiplies each element by the weight that belongs to its value of one index. */
  public Tensor scaled(int axis, Spectrum weights) {
    checkArgument(weights.size() == shape[axis], "%s weights for %s", weights.size(), this);
    int run = Shapes.strides(shape)[axis] * width();
    return derived(
        new Tensor(shape, complex, Elements.weighted(values(), weights.toArray(), run)),
        bar -> bar.scaled(axis, weights));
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
    checkArgument(rank() == 2 && other.rank() == 2, "a Kronecker product needs matrices");
    checkArgument(
        !varies() && !other.varies(), "kron has no derivative: contract 'ab, cd -> (ac)(bd)'");
    boolean either = complex || other.complex;
    double[] outer =
        either
            ? Elements.complexOuter(toComplex().values(), other.toComplex().values())
            : Elements.outer(values(), other.values());
    int[] both = {shape[0], shape[1], other.shape[0], other.shape[1]};
    return new Tensor(both, either, outer).permute(0, 2, 1, 3).reshape(both[0] * both[2], -1);
  }

  /** The sum over all elements of this one's conjugate times the other's. */
  public Complex inner(Tensor other) {
    checkArgument(hasShapeOf(other), "no inner product of %s and %s", this, other);
    return complex || other.complex
        ? Elements.complexInner(toComplex().values(), other.toComplex().values())
        : Complex.of(Elements.dot(values(), other.values()));
  }

  /** The trace of a square matrix. */
  public Complex trace() {
    checkArgument(rank() == 2 && shape[0] == shape[1], "%s has no trace", this);
    Complex sum = Complex.of(0);
    for (int i = 0; i < shape[0]; i++) {
      sum = sum.plus(get(i, i));
    }
    return sum;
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
    double norm = norm();
    if (norm == 0 || !Double.isFinite(norm)) {
      throw new NumericalException("cannot normalise " + this + ": its norm is " + norm);
    }
    Tensor unit = constant().times(1 / norm);
    return derived(unit, bar -> bar.plusMultiple(-unit.inner(bar).re(), unit).times(1 / norm));
  }

  /** A square matrix divided by its trace. */
  public Tensor overTrace() {
    Complex inverse = trace().inverse();
    Tensor unit = constant().times(inverse);
    return derived(
        unit, bar -> bar.minus(identity(shape[0]).times(unit.inner(bar))).times(inverse.conj()));
  }

  /** Whether no element is NaN or infinite. */
  public boolean isFinite() {
    for (double value : values()) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return (complex ? "complex" : "real") + Arrays.toString(shape);
  }

  Storage storage() {
    return storage;
  }

  @Nullable Origin origin() {
    return origin;
  }

  Tensor from(Origin other) {
    return new Tensor(shape, complex, storage, other);
  }

  /** A constant copy that outlives any scratch. */
  Tensor onHeap() {
    return new Tensor(shape, complex, values());
  }

  /**
   * A result of this tensor, with the rule that takes its cotangent, {@code bar}, to this one's.
   */
  private Tensor derived(Tensor result, UnaryOperator<Tensor> rule) {
    return origin == null ? result : Origin.record(result, List.of(this), List.of(rule));
  }

  private Tensor derived(
      Tensor result, UnaryOperator<Tensor> rule, Tensor other, UnaryOperator<Tensor> otherRule) {
    return varies() || other.varies()
        ? Origin.record(result, List.of(this, other), List.of(rule, otherRule))
        : result;
  }

  private Tensor shifted(int axis, int by) {
    int[] padding = shape();
    padding[axis] = by;
    return by == 0 ? this : zeros(padding).concat(axis, this);
  }

  private double[] values() {
    return storage.values();
  }

  private int width() {
    return complex ? 2 : 1;
  }

  /** The sum of this tensor and a multiple of another. */
  public Tensor plusMultiple(double factor, Tensor other) {
    checkArgument(hasShapeOf(other), "cannot add %s and %s", this, other);
    if (complex != other.complex) {
      return toComplex().plusMultiple(factor, other.toComplex());
    }
    return derived(
        new Tensor(shape, complex, Elements.sum(values(), factor, other.values())),
        bar -> bar,
        other,
        bar -> factor == 1 ? bar : bar.times(factor));
  }

  private Tensor gather(int[] dimensions, int[] strides, int start) {
    double[] result = new double[Shapes.doubles(dimensions, complex)];
    StridedCopy.of(dimensions, strides, complex).gather(values(), start, result);
    return new Tensor(dimensions, complex, result);
  }
}
