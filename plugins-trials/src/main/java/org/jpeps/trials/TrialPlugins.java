package org.jpeps.trials;

import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.plugin.PluginModule;
import org.jpeps.trials.internal.StageTrials;

/** Gives the run loop its trial runs. */
public final class TrialPlugins extends PluginModule {
  /** Called by the service loader. */
  public TrialPlugins() {}

  @Override
  protected void configure() {
    bind(TrialRuns.class).to(StageTrials.class);
  }
}
