package org.jpeps.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The user asked for something that cannot be done. Thrown before any work starts; the command line
 * prints the message and exits with 2.
 */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String key;

  /** A fault that no single configuration key explains. */
  public BadInputException(String message) {
    super(message);
    this.key = null;
  }

  /**
   * A fault in the value of a configuration key. The launcher adds the key's file and line.
   *
   * @param key the full path, such as {@code model.spin}
   * @param message what is wrong and, where possible, what would work
   */
  public BadInputException(String key, String message) {
    super(message);
    this.key = key;
  }

  /** The configuration key at fault, if there is one. */
  public Optional<String> key() {
    return Optional.ofNullable(key);
  }
}
