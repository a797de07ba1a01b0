package org.jpeps.api.internal.dense;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Objects;

/** Arithmetic on lists of dimensions. */
public final class Shapes {
  /** A direct buffer holds at most 2 GiB, less its alignment. */
  public static final int MAX_DOUBLES = (1 << 28) - 16;

  private Shapes() {}

  /** The number of doubles that a tensor of this shape takes. */
  public static int doubles(int[] shape, boolean complex) {
    long count = complex ? 2 : 1;
    for (int dimension : shape) {
      checkArgument(dimension >= 1, "a dimension must be at least 1, not %s", dimension);
      count *= dimension;
      if (count > MAX_DOUBLES) {
        throw new IllegalArgumentException(
            "a tensor of shape " + Arrays.toString(shape) + " exceeds the limit of 2 GiB");
      }
    }
    return (int) count;
  }

  public static int[] strides(int[] shape) {
    int[] strides = new int[shape.length];
    int stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= shape[axis];
    }
    return strides;
  }

  public static int offset(int[] shape, int[] index) {
    checkArgument(
        index.length == shape.length, "%s indices for rank %s", index.length, shape.length);
    int offset = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      offset = offset * shape[axis] + Objects.checkIndex(index[axis], shape[axis]);
    }
    return offset;
  }

  public static int[] select(int[] values, int[] positions) {
    int[] selected = new int[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  public static boolean isPermutation(int[] order, int rank) {
    long seen = 0;
    for (int axis : order) {
      seen |= axis >= 0 && axis < rank ? 1L << axis : 0;
    }
    return order.length == rank && Long.bitCount(seen) == rank;
  }

  /** The dimensions with a −1 replaced by whatever makes up the size. */
  public static int[] completed(int[] dimensions, long size) {
    int[] shape = dimensions.clone();
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] == -1) {
        shape[axis] = 1;
        shape[axis] = Math.toIntExact(Math.max(1, size / count(shape)));
      }
    }
    if (count(shape) != size) {
      throw new IllegalArgumentException(
          size + " elements do not fill the shape " + Arrays.toString(dimensions));
    }
    return shape;
  }

  /** The number of elements, counted densely and without a limit. */
  public static long count(int[] shape) {
    long count = 1;
    for (int dimension : shape) {
      checkArgument(dimension >= 1, "a dimension must be at least 1, not %s", dimension);
      count = LongMath.saturatedMultiply(count, dimension);
    }
    return count;
  }

  public static int[] with(int[] shape, int axis, int dimension) {
    int[] changed = shape.clone();
    changed[axis] = dimension;
    return changed;
  }
}
