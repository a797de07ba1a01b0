package org.jpeps.api.internal.dense;

/**
 * How often a step runs when a contraction is made slice by slice.
 *
 * @param operands the bit of the operand that has the sliced index; 0 if nothing is sliced
 */
record Repeats(int operands, int slices) {
  static final Repeats ONCE = new Repeats(0, 1);

  /** What does not involve the sliced operand is made once for all slices. */
  int of(int subset) {
    return (subset & operands) == 0 ? 1 : slices;
  }
}
