package org.jpeps.api.update;

import java.util.Optional;
import org.jpeps.api.plugin.Option;

/**
 * The options that every update which fits has under {@code fit}. As a component of a plugin's
 * settings it takes its defaults from <code>fit = ${update.fast-full.fit}</code>.
 *
 * @param maxSweeps the most sweeps for one gate
 * @param tolerance a fit stops when a sweep gains less than this share of the first cost
 * @param tensors what is fitted
 * @param regularisation the weight ε of the plain distance in the cost; empty to add it as needed
 */
public record FitSettings(
    @Option(min = 0) int maxSweeps,
    @Option(positive = true) double tolerance,
    Tensors tensors,
    @Option(min = 0) Optional<Double> regularisation) {
  /** What is fitted. */
  public enum Tensors {
    /** The parts of the sites that hold the gate's own legs. */
    REDUCED,
    /** Every element. */
    WHOLE
  }
}
