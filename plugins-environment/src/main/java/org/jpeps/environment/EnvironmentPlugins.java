package org.jpeps.environment;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the environment schemes. */
public final class EnvironmentPlugins extends PluginModule {
  /** Called by the service loader. */
  public EnvironmentPlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.ENVIRONMENT,
        "ctm",
        Ctm.class,
        Ctm.Settings.class,
        "directional corner transfer matrices with oblique projectors");
    register(
        Kind.ENVIRONMENT,
        "c4v",
        C4v.class,
        C4v.Settings.class,
        "corner transfer matrices for one tensor with the square's symmetry; the fastest");
    register(
        Kind.ENVIRONMENT,
        "boundary-itebd",
        BoundaryItebd.class,
        BoundaryScheme.Settings.class,
        "boundary MPS, truncated in canonical form; independent of ctm, and much slower");
    register(
        Kind.ENVIRONMENT,
        "vumps",
        Vumps.class,
        BoundaryScheme.Settings.class,
        "variational boundary MPS; the fast independent check of ctm");
    register(
        Kind.ENVIRONMENT,
        "belief-propagation",
        BeliefPropagation.class,
        BeliefPropagation.Settings.class,
        "one matrix on each link: cheapest, and blind to loops");
    register(
        Kind.ENVIRONMENT,
        "hotrg",
        Hotrg.class,
        Hotrg.Settings.class,
        "coarse graining, for local values at small D");
  }
}
