package org.jpeps.api;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/**
 * A reason not to believe a result.
 *
 * @param kind a word to sort by: one of the constants here, or a plugin's own
 * @param message the evidence, and what to try
 */
public record Doubt(String kind, String message) {
  /** An environment, an evolution or an eigenvalue did not converge. */
  public static final String UNCONVERGED = "unconverged";

  /** The energy depends on χ. */
  public static final String CHI = "chi";

  /** D cuts off much of what the steps do. */
  public static final String TRUNCATION = "truncation";

  /** Real time did not conserve the energy. */
  public static final String ENERGY_DRIFT = "energy-drift";

  /** Another start leads to a lower state. */
  public static final String METASTABLE = "metastable";

  /** The ansatz cannot hold what was asked for, whatever χ is. */
  public static final String ANSATZ = "ansatz";

  /** The unit cell may be the wrong one. */
  public static final String CELL = "cell";

  /** The state's network has more than one fixed point. */
  public static final String FIXED_POINTS = "fixed-points";

  /** Excitations were sought above a state that is not the best of its kind. */
  public static final String STATIONARITY = "not-stationary";

  /** The time step is too long for the Hamiltonian. */
  public static final String TIME_STEP = "time-step";

  /** A doubt whose message is formatted the same in every locale. */
  @FormatMethod
  public static Doubt of(String kind, @FormatString String format, Object... arguments) {
    return new Doubt(kind, String.format(Locale.ROOT, format, arguments));
  }
}
