package org.jpeps.measure.internal.correlation;

import com.google.inject.Inject;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LongRange;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.state.Network;

/** The transfer matrices of a state, and its correlation length. */
public final class TransferMatrices implements Measurement {
  private final RowSpectra spectra;
  private final EnvironmentScheme scheme;

  @Inject
  TransferMatrices(RowSpectra spectra, EnvironmentScheme scheme) {
    this.spectra = spectra;
    this.scheme = scheme;
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Findings measure(Specimen specimen) {
    if (!scheme.is(LongRange.class)) {
      return Findings.NONE;
    }
    Environment environment = specimen.forDistances();
    return spectra.of(
        Network.norm(environment.state()),
        environment::frame,
        environment.state(),
        specimen.hamiltonian().lattice().geometry(),
        new RowSpectra.Search(
            specimen.convergence().truncationError(),
            Shortcuts.of(environment).hasSquareSymmetry()));
  }

  @Override
  public boolean followsEveryStage() {
    return true;
  }
}
