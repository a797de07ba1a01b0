package org.jpeps.update;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the updates, the gauges, and the starting state that needs an update. */
public final class UpdatePlugins extends PluginModule {
  /** Called by the service loader. */
  public UpdatePlugins() {}

  @Override
  protected void configure() {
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
