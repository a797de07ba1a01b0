package org.jpeps.backend;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jpeps.api.NumericalException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** LAPACK's fastest algorithms now and then fail on a harmless matrix, where slower ones do not. */
final class Attempts {
  private static final Logger LOG = LoggerFactory.getLogger(Attempts.class);

  private Attempts() {}

  /** The result of the first algorithm that succeeds. If none does, the error names them all. */
  static <T> T inTurn(List<Supplier<T>> algorithms) {
    StringJoiner failures = new StringJoiner("; then ");
    for (Supplier<T> algorithm : algorithms) {
      try {
        return algorithm.get();
      } catch (NumericalException e) {
        LOG.debug("Trying another algorithm: {}", e.getMessage());
        failures.add(e.getMessage());
      }
    }
    throw new NumericalException(failures.toString());
  }
}
