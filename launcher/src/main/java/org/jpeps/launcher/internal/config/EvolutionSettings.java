package org.jpeps.launcher.internal.config;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Complex;

/** The section {@code evolution}. */
public record EvolutionSettings(
    Mode mode,
    @Option(positive = true) Optional<List<Double>> tau,
    @Option(min = 0) Optional<Integer> steps,
    @Option(min = 1, max = 2) int order,
    @Option(positive = true) double tolerance,
    @Option(min = 1) int maxSteps) {

  /** What kind of time passes. */
  public enum Mode {
    IMAGINARY,
    REAL,
    THERMAL;

    /** A purification is half of the density matrix, so it takes half of the step in β. */
    public Complex exponent(double tau) {
      return switch (this) {
        case IMAGINARY -> Complex.of(-tau);
        case REAL -> new Complex(0, -tau);
        case THERMAL -> Complex.of(-tau / 2);
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public EvolutionSettings {
    if (tau.isPresent() && tau.get().isEmpty()) {
      throw new BadInputException("evolution.tau", "needs at least one time step");
    }
    if (mode != Mode.IMAGINARY && steps.isEmpty()) {
      throw new BadInputException(
          "evolution.steps", "is required in " + mode + " mode, where nothing converges");
    }
  }

  public List<Double> timeSteps() {
    return tau.orElse(mode == Mode.IMAGINARY ? List.of(0.05, 0.02) : List.of(0.01));
  }

  /** The most steps for each τ. */
  public int stepLimit() {
    return steps.orElse(maxSteps);
  }
}
