package org.jpeps.runtime.internal.run;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Support;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.setup.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The reasons not to believe that a stage's steps did what they stand for.
 *
 * @param rows the stage's history, from its start
 */
record StepDoubts(Setup setup, EnergyScale scale, List<HistoryRow> rows) {
  /**
   * The longest part of a step, times the largest scale, from which Trotter errors reach a percent.
   */
  private static final double LONGEST_STEP = 0.25;

  /**
   * The share of the steps' effect that may be cut off. Both are squared distances, so this is 3%
   * in amplitude. In quenches with exact answers, local values were then wrong by about 0.005.
   */
  private static final double CUT_OFF = 1e-3;

  /** The change of energy, in units of the smallest scale, that real time may make. */
  private static final double DRIFT = 0.01;

  /**
   * The share of a drive's range by which it may curve within a step: that of a wave with ωτ = ½.
   */
  private static final double BEND = 0.015;

  private static final int DRIVE_SAMPLES = 9;

  List<Doubt> all(@Nullable Double conserved) {
    if (rows.size() < 2) {
      return List.of();
    }
    return Stream.of(
            timeStep().or(this::fastDrive),
            truncation(),
            unconvergedRows(),
            Optional.ofNullable(conserved).flatMap(this::energyDrift))
        .flatMap(Optional::stream)
        .toList();
  }

  private EvolutionSettings.Mode mode() {
    return setup.stage().evolution().mode();
  }

  /** The lengths of the parts of a step, as shares of it. */
  private DoubleStream parts() {
    return new Step(setup.hamiltonian(), Complex.of(-1), setup.stage().evolution().order(), 1)
        .parts().stream().mapToDouble(part -> part.exponent().abs());
  }

  /**
   * In real time and at finite temperature the history is itself a result. Its last row is the
   * final measurement, which has a doubt of its own.
   */
  private Optional<Doubt> unconvergedRows() {
    List<HistoryRow> failed =
        rows.subList(0, rows.size() - 1).stream()
            .filter(row -> row.environment().equals("unconverged"))
            .toList();
    return failed.isEmpty() || mode() == EvolutionSettings.Mode.IMAGINARY
        ? Optional.empty()
        : Optional.of(
            Doubt.of(
                Doubt.UNCONVERGED,
                "the environment did not converge for %d rows of the history, first at step %d. Try a larger environment.max-sweeps or environment.tolerance, or another chi",
                failed.size(),
                failed.get(0).step()));
  }

  /** Imaginary time forgets all but its last step. */
  private Optional<Doubt> timeStep() {
    double tau =
        mode() == EvolutionSettings.Mode.IMAGINARY
            ? rows.get(rows.size() - 1).tau()
            : rows.stream().mapToDouble(HistoryRow::tau).max().orElseThrow();
    List<EnergyScale> scales =
        setup.isDriven()
            ? Lists.transform(
                setup.throughout(),
                then -> EnergyScale.of(then, setup.wiring().get(TensorAlgebra.class)))
            : List.of(scale);
    Optional<EnergyScale> widest =
        scales.stream()
            .filter(each -> !each.commuting())
            .max(Comparator.comparingDouble(EnergyScale::largest));
    double longest = mode().exponent(tau).abs() * parts().max().orElseThrow();
    if (widest.isEmpty() || longest * widest.get().largest() <= LONGEST_STEP) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.TIME_STEP,
            "tau = %s is too long for terms of size %.3g, which do not commute. Try evolution.tau = %.1g",
            tau,
            widest.get().largest(),
            widest.get().timeStep(0.02) / parts().max().orElseThrow()));
  }

  /** A step takes H at its middle, which fails where H curves within it. One jump does no harm. */
  private Optional<Doubt> fastDrive() {
    if (!setup.isDriven()) {
      return Optional.empty();
    }
    double from = rows.get(0).time();
    HistoryRow last = rows.get(rows.size() - 1);
    Map<Support, Tensor> first = setup.at(from).hamiltonian().parts();
    List<Double> bends = new ArrayList<>();
    double swing = 0;
    double longest = last.tau() * parts().max().orElseThrow();
    for (int i = 0; i < DRIVE_SAMPLES; i++) {
      // At irrational places, so that no period of the drive can hide between them.
      double time = from + (last.time() - last.tau() - from) * ((i * Math.sqrt(2)) % 1);
      List<Map<Support, Tensor>> within =
          Stream.of(0, 0.5, 1)
              .map(share -> setup.at(time + share.doubleValue() * longest).hamiltonian().parts())
              .toList();
      bends.add(size(within, List.of(0.5, -1.0, 0.5)));
      swing = Math.max(swing, size(List.of(first, within.get(2)), List.of(1.0, -1.0)));
      swing = Math.max(swing, size(List.of(first, within.get(1)), List.of(1.0, -1.0)));
    }
    double bend = Quantiles.median().compute(bends);
    return bend <= Math.max(BEND * swing, 1e-12 * scale.largest())
        ? Optional.empty()
        : Optional.of(
            Doubt.of(
                Doubt.TIME_STEP,
                "within a step of tau = %s, H strays from a straight line by %.0f%% of its whole change. Try evolution.tau = %.1g",
                last.tau(),
                100 * bend / swing,
                last.tau() * Math.sqrt(0.1 * BEND * swing / bend)));
  }

  /** The largest norm of any part of a weighted sum of Hamiltonians. */
  private static double size(List<Map<Support, Tensor>> hamiltonians, List<Double> weights) {
    Map<Support, Tensor> sum = new HashMap<>();
    for (int i = 0; i < weights.size(); i++) {
      double weight = weights.get(i);
      hamiltonians
          .get(i)
          .forEach((support, part) -> sum.merge(support, part.times(weight), Tensor::plus));
    }
    return sum.values().stream().mapToDouble(Tensor::norm).max().orElse(0);
  }

  /**
   * A gate moves a state by about its exponent times the spread of its coupling. If the truncation
   * takes back a fixed share of that, no shorter step helps, however small each error looks.
   */
  private Optional<Doubt> truncation() {
    if (mode() == EvolutionSettings.Mode.IMAGINARY) {
      return Optional.empty();
    }
    double variance =
        setup.throughout().stream().mapToDouble(StepDoubts::variance).average().orElseThrow();
    double squares = parts().map(share -> share * share).sum();
    double effect = 0;
    List<Double> shares = new ArrayList<>(List.of(0.0));
    for (int i = 1; i < rows.size(); i++) {
      int steps = rows.get(i).step() - rows.get(i - 1).step();
      effect += steps * squares * variance * Math.pow(mode().exponent(rows.get(i).tau()).abs(), 2);
      shares.add(effect == 0 ? 0 : (cutOff(rows.get(i)) - cutOff(rows.get(0))) / effect);
    }

    int first = Iterables.indexOf(shares, share -> share > CUT_OFF);
    if (first < 0) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.TRUNCATION,
            "D = %d cut off up to %s%% of what the steps did, or %.0f%% in amplitude. %s. Try a larger state.D; a shorter step will not help",
            setup.stage().bondDimension(),
            new BigDecimal(100 * Collections.max(shares), new MathContext(2)).toPlainString(),
            100 * Math.sqrt(Collections.max(shares)),
            trustedBefore(first, rows)));
  }

  private Optional<Doubt> energyDrift(double conserved) {
    double unit =
        setup.isDriven()
            ? setup.throughout().stream()
                .mapToDouble(
                    then ->
                        EnergyScale.of(then, setup.wiring().get(TensorAlgebra.class)).smallest())
                .max()
                .orElseThrow()
            : scale.smallest();
    List<HistoryRow> sound =
        rows.stream()
            .filter(row -> row.equals(rows.get(0)) || !row.environment().equals("quick"))
            .toList();
    int first =
        Iterables.indexOf(
            sound,
            row ->
                row.step() > 0
                    && Math.abs(row.energyPerSite() - work(row) - conserved) > DRIFT * unit);
    if (first < 0) {
      return Optional.empty();
    }
    HistoryRow worst =
        Collections.max(
            sound.subList(1, sound.size()),
            Comparator.comparingDouble(
                row -> Math.abs(row.energyPerSite() - work(row) - conserved)));
    return Optional.of(
        Doubt.of(
            Doubt.ENERGY_DRIFT,
            "%s %.6g, but is %.6g at t = %s. %s. Try a larger state.D, the fast full update, or a shorter step",
            setup.isDriven()
                ? "after the work done, the energy should be"
                : "the energy should stay at",
            conserved + work(worst),
            worst.energyPerSite(),
            worst.time(),
            trustedBefore(first, sound)));
  }

  private String trustedBefore(int firstBad, List<HistoryRow> measured) {
    return firstBad == 1
        ? "No measured step can be trusted"
        : "Trust the run up to %s = %s"
            .formatted(
                mode() == EvolutionSettings.Mode.THERMAL ? "β" : "t",
                measured.get(firstBad - 1).time());
  }

  private static double variance(Hamiltonian hamiltonian) {
    return Stream.concat(
                hamiltonian.couplings().values().stream(),
                hamiltonian.wideTerms().stream().map(PlacedTerm::operator))
            .mapToDouble(term -> Math.pow(term.traceless().norm(), 2) / term.dimension(0))
            .sum()
        / hamiltonian.physicalSites();
  }

  private static double work(HistoryRow row) {
    return row.columns().getOrDefault("work", 0.0);
  }

  private static double cutOff(HistoryRow row) {
    return row.columns().getOrDefault("accumulatedTruncation", 0.0);
  }
}
