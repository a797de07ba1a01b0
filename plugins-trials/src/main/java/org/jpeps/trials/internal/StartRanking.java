package org.jpeps.trials.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;

/**
 * Ranks the lattice's orders, and a start without order, by where a cheap evolution takes them. All
 * run at D = 2, and those that come close to the lowest run again at a larger D.
 */
final class StartRanking {
  /** How far behind, in units of the largest scale, a start may be at D = 2 and still win. */
  private static final double WITHIN_REACH = 0.1;

  /**
   * What a later start must gain, in units of the smallest scale: less is the trials' own noise.
   */
  static final double MARGIN = 2e-4;

  /** A start that is still moving after so many is ranked by where it then is. */
  private static final int MOST_PERTURBATIONS = 3;

  private final ProductStates productStates;
  private final Workers workers;
  private final EnergyScale scale;
  private final List<TrialRunner> rounds;
  private final DensityScan densities;

  /**
   * A start, on a cell of its own, and where it led.
   *
   * @param held whether it was held at a density, which the simple update would leave
   */
  record Entry(
      String name, Hamiltonian hamiltonian, Ipeps start, TrialRunner.Finding found, boolean held) {
    Entry(String name, Hamiltonian hamiltonian, Ipeps start, TrialRunner.Finding found) {
      this(name, hamiltonian, start, found, false);
    }

    double energy() {
      return found.energy();
    }

    Entry at(TrialRunner.Finding later) {
      return new Entry(name, hamiltonian, start, later, held);
    }
  }

  /** Takes one runner for each round. */
  StartRanking(
      ProductStates productStates,
      Workers workers,
      EnergyScale scale,
      List<TrialRunner> rounds,
      DensityScan densities) {
    this.densities = densities;
    this.productStates = productStates;
    this.workers = workers;
    this.scale = scale;
    this.rounds = rounds;
  }

  /** Every start that could be followed, the likeliest first, each as its last round left it. */
  List<Entry> run(Hamiltonian hamiltonian, Predicate<Entry> fits) {
    List<Entry> entries =
        new ArrayList<>(
            workers.map(candidates(hamiltonian), this::firstRound).stream()
                .flatMap(Optional::stream)
                .toList());
    for (TrialRunner runner : rounds.subList(1, rounds.size())) {
      List<Entry> close = contenders(entries, fits);
      workers
          .map(
              close,
              entry ->
                  runner.follow(entry.start(), entry.hamiltonian()).map(entry::at).orElse(entry))
          .forEach(
              entry -> entries.replaceAll(old -> old.start().equals(entry.start()) ? entry : old));
    }
    perturbWinners(entries, fits);
    List<Entry> fitting = entries.stream().filter(fits).toList();
    if (Doping.isFree(hamiltonian) && !fitting.isEmpty()) {
      entries.addAll(densities.around(fitting.get(0), winner(fitting).orElseThrow()));
    }
    return entries;
  }

  /**
   * A winner must survive a perturbation. One that ends elsewhere was held only by a symmetry,
   * which rounding would break in a longer run, and is ranked by where it ends.
   */
  private void perturbWinners(List<Entry> entries, Predicate<Entry> fits) {
    Map<Ipeps, Integer> triesLeft = new HashMap<>();
    while (true) {
      Optional<Entry> leading = winner(entries.stream().filter(fits).toList());
      if (leading.isEmpty()
          || triesLeft.computeIfAbsent(leading.get().start(), any -> MOST_PERTURBATIONS) == 0) {
        return;
      }
      Entry winner = leading.get();
      Optional<TrialRunner.Finding> perturbed =
          rounds
              .get(rounds.size() - 1)
              .followPerturbed(
                  winner.found().state(), winner.hamiltonian(), TrialRunner.PERTURBATION, false);
      Optional<TrialRunner.Finding> fallen = perturbed.filter(end -> hasLeft(end, winner.found()));
      if (perturbed.isEmpty() && entries.indexOf(winner) > 0) {
        // It has drifted into a state that cannot be measured, and a likelier start is there.
        entries.remove(winner);
      }
      fallen.ifPresent(end -> entries.set(entries.indexOf(winner), winner.at(end)));
      triesLeft.merge(winner.start(), 0, (left, none) -> fallen.isPresent() ? left - 1 : none);
    }
  }

  private boolean hasLeft(TrialRunner.Finding perturbed, TrialRunner.Finding calm) {
    return isBelow(perturbed, calm)
        || perturbed.isMoreOrderedThan(calm)
        || perturbed.energy()
            > calm.energy() + MetastabilityDoubts.METHODS_DIFFER * scale.smallest();
  }

  /** The lowest; a tie goes to the earlier. */
  Optional<Entry> winner(List<Entry> entries) {
    return entries.stream()
        .reduce((best, next) -> isBelow(next.found(), best.found()) ? next : best);
  }

  /** The winner, then the winner among the rest, and so on. */
  List<TrialResults.Ranked> ranking(List<Entry> entries) {
    List<Entry> left = new ArrayList<>(entries);
    List<TrialResults.Ranked> ranking = new ArrayList<>();
    while (!left.isEmpty()) {
      Entry next = winner(left).orElseThrow();
      left.remove(next);
      ranking.add(
          new TrialResults.Ranked(next.name(), next.energy(), next.found().bondDimension()));
    }
    return ranking;
  }

  boolean isBelow(TrialRunner.Finding found, TrialRunner.Finding other) {
    return found.energy() < other.energy() - MARGIN * scale.smallest();
  }

  private Optional<Entry> firstRound(Map.Entry<ProductStates.Candidate, Hamiltonian> placed) {
    ProductStates.Candidate candidate = placed.getKey();
    return rounds
        .get(0)
        .follow(candidate.state(), placed.getValue())
        .map(found -> new Entry(candidate.name(), placed.getValue(), candidate.state(), found));
  }

  /** Those near the lowest, or near the lowest that fits, less any that have met an earlier one. */
  private List<Entry> contenders(List<Entry> entries, Predicate<Entry> fits) {
    double lowest =
        entries.stream()
            .filter(fits)
            .mapToDouble(Entry::energy)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    List<Entry> close = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.energy() <= lowest + WITHIN_REACH * scale.largest()
          && close.stream().noneMatch(earlier -> haveMet(earlier.found(), entry.found()))) {
        close.add(entry);
      }
    }
    return close;
  }

  private boolean haveMet(TrialRunner.Finding first, TrialRunner.Finding second) {
    return !isBelow(first, second)
        && !isBelow(second, first)
        && first.signature().distanceTo(second.signature()) < 2e-3;
  }

  /**
   * Each order runs on the first cell that it fits: a usual one that the run's cell holds, else the
   * run's, else another usual one. Mean field offers what it finds on each.
   */
  private List<Map.Entry<ProductStates.Candidate, Hamiltonian>> candidates(
      Hamiltonian hamiltonian) {
    UnitCell own = hamiltonian.cell();
    List<UnitCell> usual = hamiltonian.usualCells();
    List<Hamiltonian> placed =
        Stream.of(usual.stream().filter(own::holds), Stream.of(own), usual.stream())
            .flatMap(cells -> cells)
            .distinct()
            .flatMap(cell -> hamiltonian.tryOn(cell).stream())
            .filter(Hamiltonian::takesGates)
            .toList();
    List<List<ProductStates.Candidate>> offered = workers.map(placed, productStates::candidates);
    List<Map.Entry<ProductStates.Candidate, Hamiltonian>> candidates = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < placed.size(); i++) {
      for (ProductStates.Candidate candidate : offered.get(i)) {
        if (taken.add(candidate.name())
            || candidate.name().equals(ProductStates.Candidate.MEAN_FIELD)) {
          candidates.add(Map.entry(candidate, placed.get(i)));
        }
      }
    }
    return candidates;
  }
}
