package org.jpeps.runtime.internal.run;

import java.math.BigDecimal;

/**
 * Where a run stands.
 *
 * @param stage from 0
 * @param tauIndex the place in the stage's list of time steps
 * @param step the steps made in this stage
 * @param stepsAtTau those made with this τ
 * @param time the time or β that has passed
 */
public record Position(int stage, int tauIndex, int step, int stepsAtTau, double time) {
  static final Position START = new Position(0, 0, 0, 0, 0);

  /** In decimal, so that ten steps of 0.01 make 0.1 and a user can look that time up. */
  Position afterStep(double tau) {
    return new Position(
        stage,
        tauIndex,
        step + 1,
        stepsAtTau + 1,
        BigDecimal.valueOf(time).add(BigDecimal.valueOf(tau)).doubleValue());
  }

  Position nextTau() {
    return new Position(stage, tauIndex + 1, step, 0, time);
  }

  Position nextStage(boolean clockGoesOn) {
    return new Position(stage + 1, 0, 0, 0, clockGoesOn ? time : 0);
  }
}
