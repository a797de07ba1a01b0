package org.jpeps.api.update;

import org.jpeps.api.plugin.PluginModule;

/**
 * Hears of every gate. An update injects one and calls it; a plugin adds one with {@link
 * PluginModule#listen}. Calls come from one thread at a time, in a fixed order.
 */
@FunctionalInterface
public interface UpdateListener {
  /** Called after each gate of an evolution, but not while its starting state is prepared. */
  void bondUpdated(BondReport report);
}
