package org.jpeps.measure;

import com.google.inject.Injector;
import com.google.inject.Provides;
import org.jpeps.api.internal.spi.ChiErrorEstimate;
import org.jpeps.api.internal.spi.PartitionFunctionValues;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.measure.internal.chi.ChiError;
import org.jpeps.measure.internal.correlation.Correlators;
import org.jpeps.measure.internal.correlation.TransferMatrices;
import org.jpeps.measure.internal.entanglement.EntanglementSpectrum;
import org.jpeps.measure.internal.local.Operators;
import org.jpeps.measure.internal.local.Sectors;
import org.jpeps.measure.internal.networks.ClassicalValues;
import org.jpeps.measure.internal.networks.Fidelity;
import org.jpeps.measure.internal.spectra.Excitations;
import org.jpeps.measure.internal.spectra.StructureFactors;
import org.jpeps.measure.internal.thermal.Thermodynamics;

/** Registers the measurements. */
public final class MeasurePlugins extends PluginModule {
  /** Called by the service loader. */
  public MeasurePlugins() {}

  @Override
  protected void configure() {
    measureAlways(
        "transfer-matrices",
        TransferMatrices.class,
        "the spectrum along each row and column, and the correlation length");
    measureAlways(
        "correlators",
        Correlators.class,
        Correlators.Settings.class,
        "connected two-point functions along x and y");
    measureAlways(
        "operators", Operators.class, Operators.Settings.class, "any term as an observable");
    register(
        Kind.MEASUREMENT,
        "structure-factor",
        StructureFactors.class,
        StructureFactors.Settings.class,
        "S(q): connected correlations, summed over the whole plane");
    register(
        Kind.MEASUREMENT,
        "excitations",
        Excitations.class,
        Excitations.Settings.class,
        "energies and spectral weights, with one tensor replaced");
    register(
        Kind.MEASUREMENT,
        "fidelity",
        Fidelity.class,
        Fidelity.Settings.class,
        "the overlap per site with a stored state");
    register(
        Kind.MEASUREMENT,
        "entanglement-spectrum",
        EntanglementSpectrum.class,
        EntanglementSpectrum.Settings.class,
        "the levels of a half cylinder, with their momenta");
    measureAlways("sectors", Sectors.class, "the charges on each link of a state with a symmetry");
    measureAlways(
        "thermodynamics",
        Thermodynamics.class,
        "free energy, entropy and specific heat, in thermal runs");
  }

  /** Made when it is asked for, since a test's wiring may have no environment scheme. */
  @Provides
  static ChiErrorEstimate chiError(Injector injector) {
    return injector.getInstance(ChiError.class);
  }

  /** Likewise. */
  @Provides
  static PartitionFunctionValues classicalValues(Injector injector) {
    return injector.getInstance(ClassicalValues.class);
  }
}
