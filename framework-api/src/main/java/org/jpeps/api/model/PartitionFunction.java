package org.jpeps.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * Z as a network of one layer.
 *
 * @param weights a tensor for each site, whose first index is the site's own state. Z sums over
 *     that, so it has dimension 1 in a vertex model
 * @param logFactor what was taken out of ln Z for each site, to keep the entries in range
 * @param boundaries one for each phase that may be the stable one. That with the largest Z counts
 * @param energies if the weights are those of a known energy
 * @param observables by name, their value in each state of a site
 */
public record PartitionFunction(
    Ipeps weights,
    double logFactor,
    List<BoundaryCondition> boundaries,
    Optional<Energies> energies,
    Map<String, Spectrum> observables) {
  /**
   * The energy of a spin model.
   *
   * @param bond a matrix, by the states of two neighbours
   * @param site by the state of one site
   */
  public record Energies(Tensor bond, Spectrum site) {}

  /** The overlap of the weights with the sum of all states. */
  public Network network() {
    Tensor sum =
        Tensor.real(
            Spectrum.ones(weights.physicalDimension()).toArray(), weights.physicalDimension());
    return Network.overlap(
        Ipeps.product(weights.cell(), Collections.nCopies(weights.cell().size(), sum)), weights);
  }
}
