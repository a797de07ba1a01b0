package org.jpeps.api.internal.registry;

/**
 * What a module has registered under one name.
 *
 * @param kind the section of the configuration
 * @param unasked whether it is a measurement that is always on
 */
public record Registration(
    String kind,
    String name,
    Class<?> implementation,
    Class<? extends Record> settings,
    String summary,
    boolean unasked) {
  /** The settings of a plugin without options. */
  public record NoSettings() {}
}
