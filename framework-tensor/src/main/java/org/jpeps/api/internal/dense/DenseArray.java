package org.jpeps.api.internal.dense;

import java.util.Arrays;

/** Every entry, in row-major order. */
public final class DenseArray implements Entries {
  private final int[] shape;
  private final boolean complex;
  private final Storage storage;

  DenseArray(int[] shape, boolean complex, Storage storage) {
    this.shape = shape;
    this.complex = complex;
    this.storage = storage;
  }

  /** Takes both arrays over. */
  public DenseArray(int[] shape, boolean complex, double[] values) {
    this(shape, complex, new Storage.Heap(values));
  }

  public static DenseArray zeros(int... shape) {
    return new DenseArray(shape.clone(), false, new double[Shapes.doubles(shape, false)]);
  }

  @Override
  public int[] shape() {
    return shape;
  }

  @Override
  public boolean isComplex() {
    return complex;
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public DenseArray with(boolean otherType, Storage other) {
    return new DenseArray(shape, otherType, other);
  }

  @Override
  public DenseArray dual() {
    return this;
  }

  @Override
  public DenseArray dense() {
    return this;
  }

  @Override
  public DenseArray reshaped(int[] dimensions) {
    return new DenseArray(dimensions, complex, storage);
  }

  @Override
  public DenseArray permuted(int[] order) {
    return gather(Shapes.select(shape, order), Shapes.select(Shapes.strides(shape), order), 0);
  }

  @Override
  public DenseArray sliced(int axis, int from, int to) {
    int[] strides = Shapes.strides(shape);
    return gather(Shapes.with(shape, axis, to - from), strides, from * strides[axis]);
  }

  @Override
  public DenseArray placed(int axis, int from, Entries whole) {
    int[] larger = Shapes.with(shape, axis, whole.shape()[axis]);
    double[] result = new double[Shapes.doubles(larger, complex)];
    copyInto(result, axis, from, larger[axis]);
    return new DenseArray(larger, complex, result);
  }

  @Override
  public DenseArray joined(int axis, Entries other) {
    int[] larger = Shapes.with(shape, axis, shape[axis] + other.shape()[axis]);
    double[] result = new double[Shapes.doubles(larger, complex)];
    copyInto(result, axis, 0, larger[axis]);
    other.dense().copyInto(result, axis, shape[axis], larger[axis]);
    return new DenseArray(larger, complex, result);
  }

  @Override
  public DenseArray scaled(int axis, double[] weights) {
    return new DenseArray(
        shape,
        complex,
        Elements.weighted(
            storage.values(), weights, Shapes.strides(shape)[axis] * (complex ? 2 : 1)));
  }

  /** The Kronecker product of two matrices of one number type. */
  public DenseArray kron(DenseArray other) {
    double[] outer =
        complex
            ? Elements.complexOuter(storage.values(), other.storage.values())
            : Elements.outer(storage.values(), other.storage.values());
    int[] both = {shape[0], shape[1], other.shape[0], other.shape[1]};
    return new DenseArray(both, complex, outer)
        .permuted(new int[] {0, 2, 1, 3})
        .reshaped(new int[] {both[0] * both[2], both[1] * both[3]});
  }

  @Override
  public String toString() {
    return (complex ? "complex" : "real") + Arrays.toString(shape);
  }

  private void copyInto(double[] target, int axis, int from, int dimension) {
    double[] values = storage.values();
    int blocks = Shapes.doubles(Arrays.copyOf(shape, axis), false);
    int length = values.length / blocks;
    int step = length / shape[axis];
    for (int block = 0; block < blocks; block++) {
      System.arraycopy(values, block * length, target, (block * dimension + from) * step, length);
    }
  }

  private DenseArray gather(int[] dimensions, int[] strides, int start) {
    double[] result = new double[Shapes.doubles(dimensions, complex)];
    StridedCopy.of(dimensions, strides, complex).gather(storage.values(), start, result);
    return new DenseArray(dimensions, complex, result);
  }
}
