package org.jpeps.runtime.internal.wiring;

import com.typesafe.config.ConfigUtil;
import org.jpeps.api.internal.registry.Registration;
import org.jpeps.api.plugin.Kind;

/**
 * A plugin of the catalog: a name, a settings record and a class.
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
  static Plugin<?> of(Registration registration) {
    Kind<?> kind =
        Kind.all().stream()
            .filter(each -> each.path().equals(registration.kind()))
            .findFirst()
            .orElse(Kind.MEASUREMENT);
    return of(kind, registration);
  }

  private static <T> Plugin<T> of(Kind<T> kind, Registration registration) {
    return new Plugin<>(
        kind,
        registration.name(),
        registration.implementation().asSubclass(kind.service()),
        registration.settings(),
        registration.summary(),
        registration.unasked());
  }

  /** Where its defaults stand. */
  String path() {
    return kind.path() + "." + ConfigUtil.joinPath(name);
  }
}
