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
        BoundaryItebd.Settings.class,
        "boundary MPS, truncated in canonical form; independent of ctm, and much slower");
  }
}
