package org.jpeps.api;

/** A computation met a NaN, an infinity or a decomposition that no algorithm could finish. */
public final class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a message that names the operation that failed. */
  public NumericalException(String message) {
    super(message);
  }
}
