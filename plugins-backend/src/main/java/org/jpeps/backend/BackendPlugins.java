package org.jpeps.backend;

import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the {@code openblas} backend. */
public final class BackendPlugins extends PluginModule {
  /** Called by the service loader. */
  public BackendPlugins() {}

  @Override
  protected void configure() {
    register(
        Kind.BACKEND,
        "openblas",
        OpenBlasOrFallback.class,
        "native OpenBLAS; falls back to ojAlgo where it does not load");
  }
}
