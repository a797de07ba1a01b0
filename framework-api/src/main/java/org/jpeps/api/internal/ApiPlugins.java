package org.jpeps.api.internal;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.api.tensor.Backend;

/** Registers the {@code ojalgo} backend, so that this module works on its own. */
public final class ApiPlugins extends PluginModule {
  /** Called by the service loader. */
  public ApiPlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.BACKEND,
        "ojalgo",
        Backend.pureJava().getClass(),
        "pure Java; runs anywhere, but much slower");
  }
}
