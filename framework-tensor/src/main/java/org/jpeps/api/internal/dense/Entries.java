package org.jpeps.api.internal.dense;

/** A tensor's numbers and their arrangement, without any derivative. */
public interface Entries {
  /** The dimensions, which the caller must not change. */
  int[] shape();

  boolean isComplex();

  Storage storage();

  /** Other numbers in the same arrangement. */
  Entries with(boolean complex, Storage storage);

  /** The same numbers, arranged as the conjugate's are. */
  Entries dual();

  Entries reshaped(int[] dimensions);

  Entries permuted(int[] order);

  Entries sliced(int axis, int from, int to);

  /** With zeros around it along one index, in the arrangement of a whole that it is a slice of. */
  Entries placed(int axis, int from, Entries whole);

  /** Followed by others of the same kind and number type. */
  Entries joined(int axis, Entries other);

  Entries scaled(int axis, double[] weights);

  DenseArray dense();
}
