package org.jpeps.runtime.internal.states;

import org.jpeps.api.model.StateFiles;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** Registers the starting state {@code file}, which lives beside the code that writes states. */
public final class StatePlugins extends PluginModule {
  public StatePlugins() {}

  @Override
  protected void configure() {
    bind(StateFiles.class).to(StoredStateFiles.class);
    register(Kind.ANSATZ, "free", FreeAnsatz.class, "any tensors");
    register(
        Kind.INITIAL_STATE,
        "file",
        FileStart.class,
        FileStart.Settings.class,
        "a state.h5, or a peps-torch JSON file");
  }
}
