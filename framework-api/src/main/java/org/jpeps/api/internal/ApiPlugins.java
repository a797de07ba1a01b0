package org.jpeps.api.internal;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the {@code ojalgo} backend, so that this module works on its own. */
public final class ApiPlugins extends PluginModule {
  /** Called by the service loader. */
  public ApiPlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.BACKEND, "ojalgo", OjAlgoBackend.class, "pure Java; runs anywhere, but much slower");
  }
}
