package org.jpeps.api.internal.spi;

import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.state.Link;

/** Contracts a partition function with the stage's scheme, and reads its values off. */
public interface PartitionFunctionValues {
  /**
   * The values on one site.
   *
   * @param order NaN if the model has none
   */
  record Site(double order, Map<String, Double> observables) {}

  /**
   * What was found.
   *
   * @param energyPerSite NaN if the model has no energy; likewise its error from χ, if unknown
   * @param bonds the energy of each link, if it has one
   */
  record Values(
      Convergence convergence,
      double energyPerSite,
      double chiError,
      List<Site> sites,
      Map<Link, Double> bonds,
      Findings findings) {}

  Values of(PartitionFunction model);
}
