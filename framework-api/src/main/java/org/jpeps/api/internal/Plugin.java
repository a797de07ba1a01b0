package org.jpeps.api.internal;

import org.jpeps.api.plugin.Kind;

/**
 * A registration: a name, a settings record and a class.
 *
 * @param unasked whether it is a measurement that is always on
 */
public record Plugin<T>(
    Kind<T> kind,
    String name,
    Class<? extends T> implementation,
    Class<? extends Record> settings,
    String summary,
    boolean unasked) {

  /** The settings of a plugin without options. */
  public record NoSettings() {}
}
