package org.jpeps.trials.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Trial runs of fermions whose number is free, at densities near that of the lowest product state.
 *
 * <p>A few particles have no product state, and the simple update loses them: it sees a tree, whose
 * band is narrower than the lattice's. So these runs are held at a density, and ranked by their
 * energy on the true lattice. A tree has no flux through loops either, so the phases of the pairs
 * stay as a seed gives them, and several seeds are tried.
 *
 * @param fastFull a runner with that update, which tells the seeds apart far better; empty where it
 *     would cost too much
 * @param offersHeld whether the run's update can keep a state that the simple update would leave
 */
record DensityScan(
    TrialRunner runner,
    Optional<TrialRunner> fastFull,
    boolean offersHeld,
    Workers workers,
    Seed seed,
    EnergyScale scale) {
  private static final Logger LOG = LoggerFactory.getLogger(DensityScan.class);

  /** Dopings, as shares of what a site can hold. Each is twice or half the one before. */
  private static final double FIRST = 1.0 / 8;

  private static final double MOST = 1.0 / 4;
  private static final double LEAST = 1.0 / 64;

  /** What the first trial may lie above the winner for each particle, over the largest scale. */
  private static final double WITHIN_REACH = 0.5;

  /** Likewise the best trial, for the fast full update to go on from the seeds. */
  private static final double CLOSE = 0.1;

  private static final int FAST_FULL_STEPS = 80;

  /** The first seeds are real, and the others complex, as chiral pairs need. */
  private static final int SEEDS = 5;

  private static final int REAL_SEEDS = 2;

  private record Trial(Doping doping, TrialRunner.Finding found) {
    double energy() {
      return found.energy();
    }
  }

  /**
   * The lowest states with more and with fewer particles than a product state.
   *
   * @param winner the lowest of the other trials. If it is far from that density, none are made
   */
  List<StartRanking.Entry> around(StartRanking.Entry product, StartRanking.Entry winner) {
    Hamiltonian hamiltonian = product.hamiltonian();
    double capacity = Doping.capacity(hamiltonian);
    double undoped = density(product.start(), hamiltonian);
    double reached = density(winner.found().state(), winner.hamiltonian());
    if (winner.found().bondDimension() == 1
        || scale.commuting()
        || Math.abs(reached - undoped) > (MOST + FIRST) * capacity) {
      return List.of();
    }
    return Stream.of(FIRST, -FIRST)
        .map(share -> new Doping(undoped, share * capacity))
        .filter(first -> first.target() > 0 && first.target() < capacity)
        .flatMap(first -> entries(product, first, winner.energy()).stream())
        .toList();
  }

  private double density(Ipeps state, Hamiltonian hamiltonian) {
    return runner.valuesOnTree(state, hamiltonian).particlesPerSite();
  }

  private List<StartRanking.Entry> entries(
      StartRanking.Entry product, Doping first, double toBeat) {
    Hamiltonian hamiltonian = product.hamiltonian();
    double perParticle = scale.largest() * Math.abs(first.excess());
    List<Trial> seeded = fromSeeds(product, first, toBeat + WITHIN_REACH * perParticle);
    Optional<Trial> lowest = lowest(seeded.stream());
    if (lowest.isEmpty()) {
      return List.of();
    }
    Trial thinner = descended(lowest.get(), hamiltonian, 0.5);
    Trial best = thinner.equals(lowest.get()) ? descended(thinner, hamiltonian, 2) : thinner;
    List<StartRanking.Entry> entries = new ArrayList<>();
    runner
        .follow(best.found().state(), hamiltonian)
        .map(found -> entry("released from", new Trial(best.doping(), found), hamiltonian, false))
        .ifPresent(entries::add);
    if (offersHeld) {
      entries.add(entry("held at", best, hamiltonian, true));
      fastFull
          .filter(any -> best.energy() < toBeat + CLOSE * perParticle)
          .flatMap(finer -> refined(finer, seeded, hamiltonian))
          .ifPresent(trial -> entries.add(entry("fast-full from", trial, hamiltonian, true)));
    }
    return entries;
  }

  private static StartRanking.Entry entry(
      String how, Trial trial, Hamiltonian hamiltonian, boolean held) {
    return new StartRanking.Entry(
        how + " " + trial.doping(), hamiltonian, trial.found().state(), trial.found(), held);
  }

  /**
   * None if the first seed ends above some energy. It must do so on the tree too, since a cat state
   * can have another density on the lattice than the one that it was held at.
   */
  private List<Trial> fromSeeds(StartRanking.Entry product, Doping doping, double highest) {
    Hamiltonian hamiltonian = product.hamiltonian();
    Optional<Trial> probe = trial(seeded(product.start(), 0), hamiltonian, doping);
    if (probe
        .filter(
            trial ->
                trial.energy() > highest
                    && runner.valuesOnTree(trial.found().state(), hamiltonian).energyPerSite()
                        > highest)
        .isPresent()) {
      return List.of();
    }
    List<Optional<Trial>> others =
        workers.map(
            IntStream.range(1, SEEDS).boxed().toList(),
            number -> trial(seeded(product.start(), number), hamiltonian, doping));
    return Stream.concat(Stream.of(probe), others.stream()).flatMap(Optional::stream).toList();
  }

  private Optional<Trial> refined(TrialRunner finer, List<Trial> trials, Hamiltonian hamiltonian) {
    return lowest(
        workers
            .map(
                trials,
                trial ->
                    finer
                        .followFor(FAST_FULL_STEPS, trial.found().state(), hamiltonian)
                        .map(found -> new Trial(trial.doping(), found)))
            .stream()
            .flatMap(Optional::stream));
  }

  /** A complex state costs more in every later step, so it must gain something. */
  private Optional<Trial> lowest(Stream<Trial> trials) {
    double margin = StartRanking.MARGIN * scale.smallest();
    return trials.min(
        Comparator.comparingDouble(
            trial -> trial.energy() + (trial.found().state().isComplex() ? margin : 0)));
  }

  /** Changes the doping by a factor for as long as the energy falls. */
  private Trial descended(Trial from, Hamiltonian hamiltonian, double factor) {
    Doping next = from.doping().times(factor);
    double share = Math.abs(next.excess()) / Doping.capacity(hamiltonian);
    if (share < LEAST || share > MOST) {
      return from;
    }
    return trial(from.found().state(), hamiltonian, next)
        .filter(trial -> trial.energy() < from.energy())
        .map(trial -> descended(trial, hamiltonian, factor))
        .orElse(from);
  }

  private Optional<Trial> trial(Ipeps start, Hamiltonian hamiltonian, Doping doping) {
    Optional<TrialRunner.Finding> end = runner.followHeld(start, hamiltonian, doping);
    LOG.debug("Held at {}: {}", doping, end.map(TrialRunner.Finding::signature));
    return end.map(found -> new Trial(doping, found));
  }

  /** With a random part as large as itself, which opens its links to pairs. */
  private Ipeps seeded(Ipeps product, int number) {
    RandomGenerator random = seed.stream("pairs of seed " + number);
    Ipeps padded = product.padded(2);
    return padded.withTensors(
        padded.tensors().stream()
            .map(
                tensor ->
                    tensor.plus(
                        Blocks.randomLike(random, number >= REAL_SEEDS, tensor).normalized()))
            .toList());
  }
}
