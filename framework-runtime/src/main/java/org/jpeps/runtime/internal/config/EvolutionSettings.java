package org.jpeps.runtime.internal.config;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.measure.Course;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.tensor.Complex;

/** The section {@code evolution}. */
public record EvolutionSettings(
    Mode mode,
    @Option(positive = true) Optional<List<Double>> tau,
    @Option(min = 0) Optional<Integer> steps,
    @Option(positive = true) Optional<Double> until,
    int order,
    @Option(positive = true) Optional<Double> tolerance,
    @Option(min = 1) int maxSteps) {

  /** The default step in real time and in β, for couplings of ordinary size. */
  public static final double ORDINARY_CLOCK_STEP = 0.01;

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

    public Course.Mode course() {
      return Course.Mode.valueOf(name());
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public EvolutionSettings {
    if (order != 1 && order != 2 && order != 4) {
      throw new BadInputException("evolution.order", "must be 1, 2 or 4, not " + order);
    }
    if (tau.isPresent() && tau.get().isEmpty()) {
      throw new BadInputException("evolution.tau", "needs at least one time step");
    }
    if (until.isPresent() && tau.filter(list -> list.size() > 1).isPresent()) {
      throw new BadInputException(
          "evolution.tau", "must be a single time step beside evolution.until");
    }
    if (mode != Mode.IMAGINARY && steps.isEmpty() && until.isEmpty()) {
      throw new BadInputException(
          "evolution.steps",
          "is required in " + mode + " mode, where nothing converges, or else evolution.until");
    }
  }

  /**
   * The same with the steps that lead to {@link #until}. They are shortened to end exactly there.
   *
   * @param clock where the stage begins; NaN if that is unknown
   */
  public EvolutionSettings from(double clock, EnergyScale scale) {
    if (until.isEmpty() || steps.isPresent()) {
      return this;
    }
    if (!(clock < until.get())) {
      throw new BadInputException(
          "evolution.until",
          Double.isNaN(clock)
              ? "cannot follow a stage that runs until it has converged, whose time is not known. Give evolution.steps"
              : "must lie beyond %s, where the stage before has left the clock. To measure only, set evolution.steps = 0"
                  .formatted(clock));
    }
    BigDecimal span = BigDecimal.valueOf(until.get()).subtract(BigDecimal.valueOf(clock));
    double count =
        Math.max(
            1,
            Math.ceil(
                span.doubleValue() / requireNonNull(Iterables.getLast(timeSteps(scale))) - 1e-6));
    if (count > Integer.MAX_VALUE) {
      throw new BadInputException("evolution.until", "would take %.1e steps".formatted(count));
    }
    double step = span.divide(BigDecimal.valueOf(count), MathContext.DECIMAL64).doubleValue();
    return new EvolutionSettings(
        mode,
        Optional.of(List.of(step)),
        Optional.of((int) count),
        until,
        order,
        tolerance,
        maxSteps);
  }

  /** The time steps as written, or else those that suit a Hamiltonian's scale. */
  public List<Double> timeSteps(EnergyScale scale) {
    return tau.orElseGet(
        () ->
            mode == Mode.IMAGINARY
                ? List.of(scale.timeStep(0.05), scale.timeStep(0.02))
                : List.of(clockStep(scale.largest())));
  }

  /**
   * The step of a clock that the user reads. It decides which time or β is reached, so it is the
   * same for all couplings of ordinary size, and a power of ten for others.
   */
  private static double clockStep(double largest) {
    int decade =
        largest >= 0.15 && largest < 15 ? 0 : (int) Math.floor(Math.log10(2.000001 * largest));
    return BigDecimal.valueOf(ORDINARY_CLOCK_STEP).movePointLeft(decade).doubleValue();
  }

  /**
   * The drift below which an evolution has converged, in the unit that {@link #driftUnit} gives.
   */
  public double driftLimit() {
    return tolerance.orElse(1e-5);
  }

  /** The energy in which drift is counted: the user's own 1, if the tolerance is theirs. */
  public double driftUnit(EnergyScale scale) {
    return tolerance.isPresent() ? 1 : scale.smallest();
  }

  /** The time that a fixed number of steps takes; at most that, if they are not yet known. */
  public double duration(EnergyScale scale) {
    if (steps.isEmpty() && until.isPresent()) {
      return until.get();
    }
    return stepLimit() * timeSteps(scale).stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The most steps for each τ. */
  public int stepLimit() {
    return steps.orElse(maxSteps);
  }
}
