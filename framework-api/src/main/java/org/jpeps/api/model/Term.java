package org.jpeps.api.model;

import java.util.List;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Tensor;

/**
 * One operator of a Hamiltonian, repeated on every site, on every bond of one name, or on some
 * sites around every tensor.
 *
 * @param on {@link #SITE}, {@link #PLAQUETTE} or the name of some of the lattice's bonds; beside
 *     offsets, only a label
 * @param operator a matrix on as many sites as the term has, the first of which runs slowest
 * @param key the configuration key to blame if the term cannot be used
 * @param offsets up to four sites within 3×3 tensors, or none if {@code on} says where the term
 *     acts
 * @param coefficient multiplies the operator
 */
public record Term(
    String on, Tensor operator, String key, List<Offset> offsets, Coefficient coefficient) {
  /** The place of a term that acts on single sites. */
  public static final String SITE = "site";

  /** The name that every lattice gives to its shortest bonds. */
  public static final String NEAREST = "nearest";

  /** The name of the second-shortest bonds, on lattices that have them. */
  public static final String NEXT_NEAREST = "next-nearest";

  /** Likewise of the third-shortest. */
  public static final String THIRD_NEAREST = "third-nearest";

  /** Four tensors of one site each, clockwise from the north-west. */
  public static final String PLAQUETTE = "plaquette";

  /** The most sites of a term. */
  public static final int MOST_SITES = 4;

  /** The most states that they may have together. */
  public static final int MOST_STATES = 4096;

  /** Copies the offsets. */
  public Term {
    offsets = List.copyOf(offsets);
  }

  /** A term that is the same everywhere and always. */
  public Term(String on, Tensor operator, String key) {
    this(on, operator, key, List.of(), Coefficient.ONE);
  }

  /** A term that comes with the model itself. */
  public Term(String on, Tensor operator) {
    this(on, operator, "model.type");
  }

  /** A term on some sites, repeated with every tensor. */
  public static Term at(List<Offset> offsets, Tensor operator, String key) {
    return new Term(offsets.toString().replace(" ", ""), operator, key, offsets, Coefficient.ONE);
  }

  /** The same term with a coefficient, in place of any that it had. */
  public Term with(Coefficient factor) {
    return new Term(on, operator, key, offsets, factor);
  }
}
