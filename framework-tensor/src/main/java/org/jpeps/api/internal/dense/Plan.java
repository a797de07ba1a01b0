package org.jpeps.api.internal.dense;

/** How to get one array of a contraction into the workspace, in a given layout. */
sealed interface Plan {
  /** The array's indices, slowest first. */
  String layout();

  /** The estimated nanoseconds, everything that it is made from included. */
  double cost();

  /** Whether an operand goes into the array. */
  default boolean uses(int operand) {
    return (this instanceof Load load && load.operand() == operand)
        || (this instanceof Reorder reorder && reorder.source().uses(operand))
        || (this instanceof Multiply product
            && (product.left().uses(operand) || product.right().uses(operand)));
  }

  /** An operand, copied into the layout unless it is in the workspace like that already. */
  record Load(int operand, String layout, double cost) implements Plan {}

  /** An intermediate, copied into another layout. */
  record Reorder(Plan source, String layout, double cost) implements Plan {}

  /**
   * One matrix product of the block {@code rows} by the block {@code columns}, summed over the
   * block {@code inner}, for every value of the result's other indices.
   */
  record Multiply(
      Plan left, Plan right, String rows, String columns, String inner, String layout, double cost)
      implements Plan {}

  /**
   * The result for one value after another of its slowest index, {@code letter}, which comes from
   * {@code operand}. The body knows nothing of that index, so its intermediates stay in the cache.
   */
  record Sliced(char letter, int operand, Plan body, String layout, double cost) implements Plan {}
}
