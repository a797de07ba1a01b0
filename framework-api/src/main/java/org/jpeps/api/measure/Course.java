package org.jpeps.api.measure;

import java.util.List;

/**
 * How a state was reached.
 *
 * @param mode what kind of time has passed
 * @param time the clock: imaginary or real time, or β
 * @param points the rows of the history since the mode or the Hamiltonian was last changed. They
 *     end with the present one when a stage is measured, and are empty while it is tracked
 */
public record Course(Mode mode, double time, List<Point> points) {
  /** That of a state which has no past. */
  public static final Course NONE = new Course(Mode.IMAGINARY, 0, List.of());

  /** What kind of time passes. */
  public enum Mode {
    /** Towards the ground state, also by a minimiser. */
    IMAGINARY,
    /** Unitary evolution. */
    REAL,
    /** Cooling from infinite temperature. */
    THERMAL
  }

  /**
   * One row of the history.
   *
   * @param time the clock
   * @param energyPerSite for each physical site
   * @param rough whether it was measured in the update's own environment
   */
  public record Point(double time, double energyPerSite, boolean rough) {}

  /** The t of formulas, which stays 0 outside real time. */
  public double realTime() {
    return mode == Mode.REAL ? time : 0;
  }
}
