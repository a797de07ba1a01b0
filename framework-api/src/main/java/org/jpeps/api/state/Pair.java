package org.jpeps.api.state;

/** Two tensors that a term of the Hamiltonian can join, in every repetition of the unit cell. */
public sealed interface Pair permits Link, Diagonal {
  /** The first tensor. */
  int site();

  /** East or south. */
  Direction heading();

  /** The second tensor. */
  int other(UnitCell cell);
}
