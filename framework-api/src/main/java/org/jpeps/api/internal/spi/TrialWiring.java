package org.jpeps.api.internal.spi;

import org.jpeps.api.plugin.Kind;

/**
 * The run's plugins, constructed anew for a trial run. No listener hears of their gates, they leave
 * no waypoints, and their time is not counted by phase.
 */
public interface TrialWiring {
  TrialWiring withBondDimension(int bondDimension);

  /** With a plugin as a section of HOCON chooses it: a type, and any options. */
  TrialWiring choosing(Kind<?> kind, String section);

  <T> TrialWiring with(Kind<T> kind, T plugin);

  /** The plugin of a kind's interface, or a service. */
  <T> T get(Class<T> type);
}
