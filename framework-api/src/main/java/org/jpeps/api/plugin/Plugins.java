package org.jpeps.api.plugin;

import org.jpeps.api.BadInputException;

/**
 * Lets a plugin wrap another of its own kind. It cannot have that one injected, since the kind's
 * interface stands for the chosen plugin, which is itself.
 *
 * <pre>{@code
 * @Inject
 * TimedGauge(Plugins plugins) {
 *   this.inner = plugins.create(Kind.GAUGE, "type = local");
 * }
 * }</pre>
 */
public interface Plugins {
  /**
   * A plugin as the run would have it, were it the chosen one. It gets the run's plugins of all
   * other kinds.
   *
   * @param kind one of {@link Kind#all}
   * @param section HOCON, as it would stand in the kind's section: a type, and any options
   * @throws BadInputException if the section is at fault, or the plugin would wrap itself
   */
  <T> T create(Kind<T> kind, String section);
}
