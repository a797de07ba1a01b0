package org.jpeps.api.model;

import java.util.List;
import java.util.Optional;

/**
 * A Hamiltonian as a list of terms, for any lattice that has their bonds: the kind {@code model}.
 */
public interface Model {
  /** The space of each physical site. */
  SiteSpace space();

  /**
   * The terms, whose sum on each site and bond must be Hermitian. A term that is exactly zero is
   * ignored, so the lattice need not have its bonds.
   */
  List<Term> terms();

  /** Which kind each site is of, if they may differ. {@link #space} is then that of the kinds. */
  default Optional<SiteKinds> kinds() {
    return Optional.empty();
  }
}
