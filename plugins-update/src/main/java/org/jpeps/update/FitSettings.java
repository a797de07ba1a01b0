package org.jpeps.update;

import java.util.Optional;
import org.jpeps.api.plugin.Option;

/** The options of the least-squares fit, which every update that fits has under {@code fit}. */
record FitSettings(
    @Option(min = 0) int maxSweeps,
    @Option(positive = true) double tolerance,
    Tensors tensors,
    @Option(min = 0) Optional<Double> regularisation) {

  /**
   * The same for a stage's first step. The regularisation measures plain distances, which depend on
   * the gauge of the links, and a start may come in any. One step leaves them all balanced.
   */
  FitSettings forFirstStep() {
    return new FitSettings(
        maxSweeps, tolerance, tensors, regularisation.or(() -> Optional.of(0.0)));
  }

  enum Tensors {
    REDUCED,
    WHOLE
  }
}
