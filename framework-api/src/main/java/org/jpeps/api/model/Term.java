package org.jpeps.api.model;

import org.jpeps.api.tensor.Tensor;

/**
 * One operator of a Hamiltonian, repeated on every site or on every bond of one name.
 *
 * @param on {@link #SITE}, or the name of some of the lattice's bonds
 * @param operator a d×d matrix on a site; on a bond d²×d², with the bond's first site slower
 * @param key the configuration key to blame if the term cannot be used
 */
public record Term(String on, Tensor operator, String key) {
  /** The place of a term that acts on single sites. */
  public static final String SITE = "site";

  /** The name that every lattice gives to its shortest bonds. */
  public static final String NEAREST = "nearest";

  /** The name of the second-shortest bonds, on lattices that have them. */
  public static final String NEXT_NEAREST = "next-nearest";

  /** A term that comes with the model itself. */
  public Term(String on, Tensor operator) {
    this(on, operator, "model.type");
  }
}
