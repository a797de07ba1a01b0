package org.jpeps.update;

import java.util.Optional;
import org.jpeps.api.plugin.Option;

/** The options of the least-squares fit, which every update that fits has under {@code fit}. */
record FitSettings(
    @Option(min = 0) int maxSweeps,
    @Option(positive = true) double tolerance,
    Tensors tensors,
    @Option(min = 0) Optional<Double> regularisation) {

  enum Tensors {
    REDUCED,
    WHOLE
  }
}
