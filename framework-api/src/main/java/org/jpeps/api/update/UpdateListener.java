package org.jpeps.api.update;

/**
 * Hears of every gate. An update injects one and calls it; a plugin adds one with {@code
 * PluginModule.listen}. Calls come from one thread at a time, in a fixed order.
 */
@FunctionalInterface
public interface UpdateListener {
  /** Called after each gate of an evolution, but not while its starting state is prepared. */
  void bondUpdated(BondReport report);
}
