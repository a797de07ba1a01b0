package org.jpeps.api.update;

import org.jpeps.api.Doubt;

/**
 * Hears of every gate. An update injects one and calls it; a plugin adds one with {@code
 * PluginModule.listen}. Calls come from one thread at a time, in a fixed order.
 */
@FunctionalInterface
public interface UpdateListener {
  /** Called after each gate of an evolution, but not while its starting state is prepared. */
  void bondUpdated(BondReport report);

  /**
   * Called when a step rests on something that did not converge. The doubt reaches the result,
   * unless later steps in imaginary time have made up for that step.
   */
  default void doubted(Doubt doubt) {}
}
