package org.jpeps.api.environment;

import org.jpeps.api.state.Network;

/** The role of a scheme that contracts other networks than ⟨ψ|ψ⟩. */
public interface ContractsNetworks {
  /** Searches for a network's environment. Not converging is reported, not thrown. */
  Contraction contract(Network network);

  /** A network in its environment. */
  interface Contraction {
    /** What surrounds a patch. */
    Frame frame(Patch patch);

    /** The logarithm of the network's absolute value, for each site of the square lattice. */
    double logValuePerSite();

    /** The residual is the largest change of the normalised environment of a link. */
    Convergence convergence();
  }
}
