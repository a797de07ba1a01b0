package org.jpeps.api.model;

import java.util.OptionalInt;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;

/**
 * A magnetisation that the charges of a state fix.
 *
 * @param perSite the mean Sz of a physical site
 */
public record Magnetisation(double perSite) {
  /** Where a configuration sets it. */
  public static final String KEY = "state.magnetisation";

  /** The quantity that it counts. */
  public static final String SPIN = "Sz";

  /** Twice the Sz of so many sites, if that is a whole number. */
  public OptionalInt twice(int sites) {
    return new Filling(2 * perSite).particles(sites);
  }

  /** Refuses a state that conserves Sz and has another. */
  void check(Ipeps state, Hamiltonian hamiltonian) {
    Conservation conservation = state.conservation().orElseThrow();
    int quantity = conservation.names().indexOf(SPIN);
    // A charge counts steps from the first basis state. Fermions change Sz in steps of ½.
    double step = hamiltonian.hasFermions() ? 0.5 : 1;
    double held = 0;
    for (int site : state.cell().sites()) {
      held += step * state.tensor(site).charge().values().get(quantity);
      for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
        held += hamiltonian.onSite(hamiltonian.space().operator(SPIN), site, place).get(0, 0).re();
      }
    }
    if (state.ancilla() > 1 || Math.abs(held / hamiltonian.physicalSites() - perSite) > 1e-9) {
      throw new BadInputException(
          KEY,
          "is %s, but the starting state has %s"
              .formatted(
                  perSite,
                  state.ancilla() > 1
                      ? "no definite Sz"
                      : "Sz = %s on %d sites".formatted(held, hamiltonian.physicalSites())));
    }
  }
}
