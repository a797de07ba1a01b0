package org.jpeps.api.state;

/** Two tensors that a term of the Hamiltonian can join, in every repetition of the unit cell. */
public sealed interface Pair extends Support permits Link, Diagonal {
  /** The first tensor. */
  @Override
  int site();

  /** East or south. */
  Direction heading();

  /** The second tensor. */
  int other(UnitCell cell);

  /** How far east the second tensor lies. */
  default int dx() {
    return heading().dx() + (this instanceof Diagonal ? heading().right().dx() : 0);
  }

  /** How far south the second tensor lies. */
  default int dy() {
    return heading().dy() + (this instanceof Diagonal ? heading().right().dy() : 0);
  }
}
