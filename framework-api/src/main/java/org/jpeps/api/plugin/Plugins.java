package org.jpeps.api.plugin;

import org.jpeps.api.BadInputException;

/**
 * Lets a plugin build on any other by name. Injection gives only the chosen plugin of each kind,
 * and so none of the plugin's own kind.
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
