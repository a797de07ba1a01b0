package org.jpeps.api.environment;

import java.util.Optional;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Spectrum;

/** The role of a scheme that contracts other networks than ⟨ψ|ψ⟩. */
public interface ContractsNetworks {
  /**
   * Searches for a network's environment, from a boundary. Not converging is reported, not thrown.
   */
  Contraction contract(Network network, BoundaryCondition boundary);

  /** Likewise from a {@link BoundaryCondition#generic generic} one. */
  default Contraction contract(Network network) {
    return contract(network, BoundaryCondition.generic(network));
  }

  /** Why it cannot take one network, in words that follow "this environment". */
  default Optional<String> refusal(Network network) {
    return Optional.empty();
  }

  /** A network in its environment. */
  interface Contraction {
    /** What surrounds a patch of one row. */
    Frame frame(Patch patch);

    /** The logarithm of the network's absolute value, for each site of the square lattice. */
    double logValuePerSite();

    /**
     * The squared Schmidt values of the boundary of a half-plane, at the first site. They fall, and
     * have the sum 1.
     */
    Spectrum entanglementSpectrum();

    /** The residual is the largest change of the normalised environment of a link. */
    Convergence convergence();
  }
}
