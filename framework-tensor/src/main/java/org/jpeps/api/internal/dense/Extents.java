package org.jpeps.api.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The dimension of each index letter in one contraction. A string of letters stands for a layout:
 * the indices of a row-major array, slowest first.
 */
public final class Extents {
  static final int LETTERS = 'z' + 1;

  private final int[] dimensions;

  Extents(int[] dimensions) {
    this.dimensions = dimensions;
  }

  public int of(char letter) {
    return dimensions[letter];
  }

  public int[] shape(String layout) {
    int[] shape = new int[layout.length()];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = of(layout.charAt(axis));
    }
    return shape;
  }

  public long size(String layout) {
    long size = 1;
    for (int axis = 0; axis < layout.length(); axis++) {
      size *= of(layout.charAt(axis));
    }
    return size;
  }

  /** How far an array moves when one index goes up by one; 0 if it has no such index. */
  int stride(String layout, char letter) {
    int axis = layout.indexOf(letter);
    if (axis < 0) {
      return 0;
    }
    int stride = 1;
    for (int later = axis + 1; later < layout.length(); later++) {
      stride *= of(layout.charAt(later));
    }
    return stride;
  }

  /** The layout without its indices of dimension 1, which have no effect on memory. */
  public String squeezed(String layout) {
    return Layouts.filter(layout, letter -> dimensions[letter] > 1);
  }

  /** The same dimensions but for one index. */
  Extents with(char letter, int dimension) {
    int[] changed = dimensions.clone();
    changed[letter] = dimension;
    return new Extents(changed);
  }

  /**
   * Dimensions above 8 rounded up to 12, 16, 24, 32, 48 and so on. Plans are made for these, so
   * that an environment whose χ wavers does not plan again.
   */
  public Extents coarse() {
    int[] rounded = dimensions.clone();
    for (int letter = 'A'; letter < LETTERS; letter++) {
      if (rounded[letter] > 8) {
        int unit = Integer.highestOneBit(rounded[letter]) / 2;
        rounded[letter] = (rounded[letter] + unit - 1) / unit * unit;
      }
    }
    return new Extents(rounded);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Extents extents && Arrays.equals(dimensions, extents.dimensions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(dimensions);
  }
}
