package org.jpeps.runtime.internal.run;

import com.google.common.collect.ImmutableList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jpeps.api.Doubt;
import org.jspecify.annotations.Nullable;

/**
 * The search for the μ whose ground state has a given density, by secants that a bracket guards.
 * Each value is tried by a whole run of the stage.
 *
 * @param mu the value that is being tried, or the last
 * @param tried by this stage, in turn
 */
record ChemicalPotentialSearch(double mu, List<Trial> tried) {
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_TRIALS = 25;

  /** A bracket this narrow, in units of the largest scale, holds a jump of the density. */
  private static final double NARROW = 1e-4;

  /** dμ/dn of a band, in units of the largest scale, for the first step. */
  private static final double STIFFNESS = 3;

  /** The density that one μ gave. */
  record Trial(double mu, double density) {}

  /** The search of a new stage, from the value that an earlier one has found. */
  static ChemicalPotentialSearch from(@Nullable ChemicalPotentialSearch earlier) {
    return new ChemicalPotentialSearch(earlier == null ? 0 : earlier.mu, List.of());
  }

  ChemicalPotentialSearch after(double density) {
    return new ChemicalPotentialSearch(
        mu, ImmutableList.<Trial>builder().addAll(tried).add(new Trial(mu, density)).build());
  }

  /** The search at the next value to try; empty if it is over. */
  Optional<ChemicalPotentialSearch> next(double target, double scale) {
    Trial last = last();
    Optional<List<Trial>> bracket = bracket(tried, target);
    if (Math.abs(last.density - target) <= TOLERANCE
        || tried.size() >= MOST_TRIALS
        || width(bracket) < NARROW * scale) {
      return Optional.empty();
    }
    double next = bracket.map(ends -> within(ends, target)).orElseGet(() -> beyond(target, scale));
    return Optional.of(new ChemicalPotentialSearch(next, tried));
  }

  /** Unless the last trial has the density. */
  Optional<Doubt> doubt(double target) {
    double reached = last().density;
    if (Math.abs(reached - target) <= TOLERANCE) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.UNCONVERGED,
            "no chemical potential gave the filling %s in %d trials, and this state has %.5f. %s",
            target,
            tried.size(),
            reached,
            bracket(tried, target)
                .map(
                    ends ->
                        String.format(
                            Locale.ROOT,
                            "The density goes from %.5f to %.5f between mu = %.6g and %.6g, as it does where two phases coexist. Try a larger state.D or lattice.cell, or fix the filling by charges, without model.mu = auto",
                            ends.get(0).density,
                            ends.get(1).density,
                            ends.get(0).mu,
                            ends.get(1).mu))
                .orElse("The density does not reach it at any mu: is it conserved?")));
  }

  private Trial last() {
    return tried.get(tried.size() - 1);
  }

  private double secant(double target) {
    Trial last = last();
    Trial before = tried.get(tried.size() - 2);
    return last.mu
        + (target - last.density) * (last.mu - before.mu) / (last.density - before.density);
  }

  /** The secant, unless it leaves the bracket or the last two trials have failed to halve that. */
  private double within(List<Trial> ends, double target) {
    double secant = secant(target);
    double miss = Math.abs(last().density - target);
    boolean slow =
        tried.size() > 2
            && width(Optional.of(ends))
                > 0.5 * width(bracket(tried.subList(0, tried.size() - 2), target))
            && miss > 0.25 * Math.abs(tried.get(tried.size() - 3).density - target);
    return secant > ends.get(0).mu && secant < ends.get(1).mu && !slow
        ? secant
        : (ends.get(0).mu + ends.get(1).mu) / 2;
  }

  /** On a plateau the steps grow until they leave it. */
  private double beyond(double target, double scale) {
    double missing = target - last().density;
    if (tried.size() == 1) {
      return mu + STIFFNESS * scale * missing;
    }
    double longest = Math.max(3 * Math.abs(mu - tried.get(tried.size() - 2).mu), scale / 4);
    double step = (secant(target) - mu) * Math.signum(missing);
    return mu + Math.copySign(step > 0 && step < longest ? step : longest, missing);
  }

  /** The highest μ with too few particles, and the lowest with too many. */
  private static Optional<List<Trial>> bracket(List<Trial> trials, double target) {
    Comparator<Trial> byMu = Comparator.comparingDouble(Trial::mu);
    return trials.stream()
        .filter(trial -> trial.density < target)
        .max(byMu)
        .flatMap(
            below ->
                trials.stream()
                    .filter(trial -> trial.density > target)
                    .min(byMu)
                    .map(above -> List.of(below, above)));
  }

  private static double width(Optional<List<Trial>> bracket) {
    return bracket.map(ends -> ends.get(1).mu - ends.get(0).mu).orElse(Double.POSITIVE_INFINITY);
  }
}
