package org.jpeps.api.tensor;

/** How to get one array of a contraction into the workspace, in a given layout. */
sealed interface Plan {
  /** The array's indices, slowest first. */
  String layout();

  /** The estimated nanoseconds, everything that it is made from included. */
  double cost();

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
}
