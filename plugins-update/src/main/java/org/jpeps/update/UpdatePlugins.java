package org.jpeps.update;

import com.google.inject.Injector;
import com.google.inject.Provides;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.api.update.TrotterSteps;
import org.jpeps.update.internal.ansatz.SingletAnsatz;
import org.jpeps.update.internal.fit.Als;
import org.jpeps.update.internal.fit.EnvironmentAssistedTruncation;
import org.jpeps.update.internal.fit.FullEnvironmentTruncation;
import org.jpeps.update.internal.fit.SweepSettings;
import org.jpeps.update.internal.full.FastFullUpdate;
import org.jpeps.update.internal.full.FullUpdate;
import org.jpeps.update.internal.full.GateFit;
import org.jpeps.update.internal.gauge.LocalGauge;
import org.jpeps.update.internal.gauge.NoGauge;
import org.jpeps.update.internal.gauge.PositiveGauge;
import org.jpeps.update.internal.ntu.NeighbourhoodUpdate;
import org.jpeps.update.internal.optimiser.ConjugateGradients;
import org.jpeps.update.internal.optimiser.Lbfgs;
import org.jpeps.update.internal.optimiser.SteepestDescent;
import org.jpeps.update.internal.simple.SimpleUpdate;
import org.jpeps.update.internal.simple.SimpleUpdateStart;
import org.jpeps.update.internal.variational.VariationalUpdate;

/** Registers the updates, their parts, and the starting state that needs an update. */
public final class UpdatePlugins extends PluginModule {
  /** Called by the service loader. */
  public UpdatePlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.ANSATZ,
        "su2",
        SingletAnsatz.class,
        SingletAnsatz.Settings.class,
        "for c4v: singlets of SU(2), with given spins on the links");
    updates();
    parts();
  }

  /** Made when it is asked for, since a wiring without a gauge has no use for it. */
  @Provides
  static TrotterSteps trotterSteps(Injector injector) {
    return injector.getInstance(GateFit.class);
  }

  private void updates() {
    register(
        Kind.UPDATE,
        "simple",
        SimpleUpdate.class,
        "truncates under the links' weights alone: cheapest, and blind to loops");
    register(
        Kind.UPDATE,
        "fast-full",
        FastFullUpdate.class,
        FastFullUpdate.Settings.class,
        "fits under the environment, which then advances by one move");
    register(
        Kind.UPDATE,
        "full",
        FullUpdate.class,
        FullUpdate.Settings.class,
        "fits under an environment that is converged again for every layer of gates");
    register(
        Kind.UPDATE,
        "neighbourhood",
        NeighbourhoodUpdate.class,
        NeighbourhoodUpdate.Settings.class,
        "fits under the exactly contracted neighbours of the gate (NTU)");

    register(
        Kind.UPDATE,
        "variational",
        VariationalUpdate.class,
        VariationalUpdate.Settings.class,
        "follows the energy's exact gradient: the best states for a given D");
  }

  private void parts() {
    register(Kind.FIT, "als", Als.class, SweepSettings.class, "alternating least squares");
    register(
        Kind.FIT,
        "fet",
        FullEnvironmentTruncation.class,
        SweepSettings.class,
        "full environment truncation: a matrix of rank D is inserted in each link");
    register(
        Kind.FIT,
        "eat",
        EnvironmentAssistedTruncation.class,
        "environment-assisted truncation: one SVD under a product metric");
    register(Kind.OPTIMISER, "cg", ConjugateGradients.class, "nonlinear conjugate gradients");
    register(Kind.OPTIMISER, "lbfgs", Lbfgs.class, Lbfgs.Settings.class, "limited-memory BFGS");
    register(
        Kind.OPTIMISER, "steepest", SteepestDescent.class, "the preconditioned gradient alone");
    register(
        Kind.GAUGE,
        "local",
        LocalGauge.class,
        "the positive approximant, then the local gauge of Lubasch, Cirac and Bañuls");
    register(Kind.GAUGE, "positive", PositiveGauge.class, "the positive approximant alone");
    register(Kind.GAUGE, "none", NoGauge.class, "the norm matrix as it comes; may be unstable");

    register(
        Kind.INITIAL_STATE,
        "simple-update",
        SimpleUpdateStart.class,
        SimpleUpdateStart.Settings.class,
        "the model's product state, converged by the simple update");
  }
}
