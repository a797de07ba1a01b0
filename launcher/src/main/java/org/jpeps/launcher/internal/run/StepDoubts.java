package org.jpeps.launcher.internal.run;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.launcher.HistoryRow;
import org.jpeps.launcher.internal.config.EvolutionSettings;
import org.jspecify.annotations.Nullable;

/**
 * The reasons not to believe that a stage's steps did what they stand for.
 *
 * @param rows the stage's history, from its start
 */
record StepDoubts(Setup setup, EnergyScale scale, List<HistoryRow> rows) {
  /** The step, times the largest scale, from which Trotter errors reach a percent. */
  private static final double LONGEST_STEP = 0.25;

  /** The share of the steps' effect that may be cut off. Both are squared distances. */
  private static final double CUT_OFF = 0.02;

  /** The change of energy, in units of the smallest scale, that real time may make. */
  private static final double DRIFT = 0.01;

  List<Doubt> all(@Nullable Double conserved) {
    if (rows.size() < 2) {
      return List.of();
    }
    return Stream.of(
            timeStep(), truncation(), Optional.ofNullable(conserved).flatMap(this::energyDrift))
        .flatMap(Optional::stream)
        .toList();
  }

  private EvolutionSettings.Mode mode() {
    return setup.stage().evolution().mode();
  }

  /** Imaginary time forgets all but its last step. */
  private Optional<Doubt> timeStep() {
    double tau =
        mode() == EvolutionSettings.Mode.IMAGINARY
            ? rows.get(rows.size() - 1).tau()
            : rows.stream().mapToDouble(HistoryRow::tau).max().orElseThrow();
    if (scale.commuting() || mode().exponent(tau).abs() * scale.largest() <= LONGEST_STEP) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.TIME_STEP,
            "tau = %s is too long for terms of size %.3g, which do not commute. Try evolution.tau = %.1g",
            tau,
            scale.largest(),
            scale.timeStep(0.02)));
  }

  /**
   * A gate moves a state by about its exponent times the spread of its coupling. If the truncation
   * takes back a fixed share of that, no shorter step helps, however small each error looks.
   */
  private Optional<Doubt> truncation() {
    if (mode() == EvolutionSettings.Mode.IMAGINARY) {
      return Optional.empty();
    }
    Hamiltonian hamiltonian = setup.hamiltonian();
    double variance =
        hamiltonian.couplings().values().stream()
                .mapToDouble(
                    coupling -> Math.pow(coupling.traceless().norm(), 2) / coupling.dimension(0))
                .sum()
            / hamiltonian.physicalSites();
    double effect = 0;
    List<Double> shares = new ArrayList<>(List.of(0.0));
    for (int i = 1; i < rows.size(); i++) {
      int steps = rows.get(i).step() - rows.get(i - 1).step();
      effect += steps * variance * Math.pow(mode().exponent(rows.get(i).tau()).abs(), 2);
      shares.add(effect == 0 ? 0 : (cutOff(rows.get(i)) - cutOff(rows.get(0))) / effect);
    }

    int first = Iterables.indexOf(shares, share -> share > CUT_OFF);
    if (first < 0) {
      return Optional.empty();
    }
    return Optional.of(
        Doubt.of(
            Doubt.TRUNCATION,
            "D = %d cut off up to %.0f%% of what the steps did. %s. Try a larger state.D; a shorter step will not help",
            setup.stage().bondDimension(),
            100 * Collections.max(shares),
            trustedBefore(first, rows)));
  }

  private Optional<Doubt> energyDrift(double conserved) {
    List<HistoryRow> sound =
        rows.stream()
            .filter(row -> row.equals(rows.get(0)) || !row.environment().equals("quick"))
            .toList();
    int first =
        Iterables.indexOf(
            sound,
            row ->
                row.step() > 0
                    && Math.abs(row.energyPerSite() - conserved) > DRIFT * scale.smallest());
    if (first < 0) {
      return Optional.empty();
    }
    HistoryRow worst =
        Collections.max(
            sound.subList(1, sound.size()),
            Comparator.comparingDouble(row -> Math.abs(row.energyPerSite() - conserved)));
    return Optional.of(
        Doubt.of(
            Doubt.ENERGY_DRIFT,
            "the energy should stay at %.6g, but is %.6g at t = %s. %s. Try a larger state.D, the fast full update, or a shorter step",
            conserved,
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

  private static double cutOff(HistoryRow row) {
    return row.columns().getOrDefault("accumulatedTruncation", 0.0);
  }
}
