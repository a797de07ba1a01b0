package org.jpeps.runtime.internal.setup;

import org.jpeps.api.update.Update;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.wiring.Wiring;

/** What the steps of a stage are. */
public enum Steps {
  /** It only measures. */
  NONE,

  /** Gates, in imaginary or real time. */
  TIME,

  /** Those of a minimiser. */
  ITERATIONS;

  static Steps of(Stage stage, Wiring wiring) {
    if (stage.evolution().stepLimit() == 0) {
      return NONE;
    }
    return wiring.get(Update.class).makesTimeSteps() ? TIME : ITERATIONS;
  }
}
