package org.jpeps.trials.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.spi.PhaseSignature;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses the state from which a stage sets out, by trial runs. */
final class StartSearch {
  private static final Logger LOG = LoggerFactory.getLogger(StartSearch.class);

  /** In units of the smallest scale. */
  private static final double FORBIDDEN_GAIN = 1e-3;

  private final Hamiltonian hamiltonian;
  private final EnergyScale scale;
  private final ProductStates productStates;
  private final TensorAlgebra algebra;
  private final TrialRunner runner;
  private final StartRanking ranking;

  private final Predicate<UnitCell> usable;

  /**
   * Prepares the search for one stage.
   *
   * @param usable whether the run could move to another cell
   */
  StartSearch(TrialContext stage, Predicate<UnitCell> usable) {
    Workers workers = stage.get(Workers.class);
    List<TrialRunner> rounds =
        IntStream.of(Math.min(2, stage.bondDimension()), trialDimension(stage.plan()))
            .distinct()
            .mapToObj(dimension -> new TrialRunner(stage, dimension))
            .toList();
    this.hamiltonian = stage.hamiltonian();
    this.scale = stage.scale();
    this.algebra = stage.get(TensorAlgebra.class);
    this.productStates = stage.get(ProductStates.class);
    this.runner = rounds.get(rounds.size() - 1);
    Optional<TrialRunner> fastFull =
        stage.bondDimension() == 2
                && hamiltonian.wideTerms().isEmpty()
                && !hamiltonian.hasDiagonals()
                && Doping.isFree(hamiltonian)
            ? Optional.of(new TrialRunner(stage, 2, "fast-full"))
            : Optional.empty();
    DensityScan densities =
        new DensityScan(
            runner,
            fastFull,
            !TrialRunner.sharesUpdateWith(stage),
            workers,
            stage.get(Seed.class),
            scale);
    this.ranking = new StartRanking(productStates, workers, scale, rounds, densities);
    this.usable = usable;
  }

  /** The D of a stage's trial runs. Stages that share it and H would find the same. */
  static int trialDimension(TrialRuns.Plan stage) {
    return Math.min(stage.bondDimension(), TrialRunner.LARGEST_D);
  }

  /** The winner among the cold starts; empty if none could be followed. */
  Optional<TrialRuns.Start> cold() {
    List<StartRanking.Entry> entries = ranking.run(hamiltonian, this::fits);
    return lowestThatFits(entries)
        .map(
            winner ->
                new TrialRuns.Start(
                    placed(winner.found().state()),
                    results(entries, winner.found(), rival(winner, true, null)),
                    winner.held()));
  }

  /**
   * The cold starts, to hold against the end of a stage that leaves saddles by itself. If its cell
   * takes no gates, they run on the lattice's usual cells, in the laboratory's frame.
   */
  TrialResults survey() {
    Hamiltonian tried = !hamiltonian.takesGates() ? hamiltonian.unturned() : hamiltonian;
    List<StartRanking.Entry> entries = ranking.run(tried, any -> true);
    TrialResults.Rival alternative =
        ranking
            .winner(entries)
            .map(
                winner ->
                    rival(winner, hamiltonian.cell().holds(winner.hamiltonian().cell()), null))
            .orElse(null);
    return new TrialResults(
        ranking.ranking(entries),
        productStates.beyond(hamiltonian).stream().toList(),
        alternative,
        ranking.winner(entries).flatMap(winner -> forbidden(winner.found())).orElse(null));
  }

  /**
   * Reviews a given state. One that a perturbation does not dislodge is kept exactly as it is, even
   * if a cold start lies lower. An eigenstate or a saddle is left.
   */
  TrialRuns.Start review(Ipeps given) {
    List<StartRanking.Entry> entries = ranking.run(hamiltonian, this::fits);
    Optional<StartRanking.Entry> winner = lowestThatFits(entries);
    if (winner.isEmpty()) {
      return new TrialRuns.Start(given, TrialResults.NONE);
    }
    TrialRunner.Finding cold = winner.get().found();
    TrialResults.Rival alternative = rival(winner.get(), true, null);
    Optional<TrialRunner.Finding> followed = runner.follow(given, hamiltonian);
    if (followed.isEmpty()) {
      return new TrialRuns.Start(given, results(entries, cold, alternative));
    }
    TrialRunner.Finding branch = followed.get();
    entries.add(new StartRanking.Entry("given", hamiltonian, given, branch));
    Optional<TrialRunner.Finding> asGiven = runner.measure(given, hamiltonian);
    Optional<TrialRunner.Finding> fallen =
        new BranchStability(runner, hamiltonian, scale)
            .fall(asGiven, branch, cold)
            .or(
                () ->
                    followed.filter(
                        any -> ranking.isBelow(cold, branch) && isUnstableEigenstate(given)));
    if (fallen.isEmpty()) {
      // A trial that was held at a density has not had the same evolution as the branch.
      return ranking.isBelow(cold, branch) && !winner.get().held()
          ? new TrialRuns.Start(
              given, results(entries, cold, rival(winner.get(), true, branch.signature())))
          : new TrialRuns.Start(
              given, results(entries, ranking.isBelow(cold, branch) ? cold : branch, alternative));
    }
    LOG.info("The state that this stage was given is unstable, and is left");
    // The perturbation has made the fallen state complex, so the cold one is taken unless it is
    // clearly worse.
    TrialRunner.Finding lowest =
        fallen
            .filter(
                end ->
                    end.energy()
                        < cold.energy() - MetastabilityDoubts.METHODS_DIFFER * scale.smallest())
            .orElse(cold);
    // If a better method than the runner's made the given state, a perturbation is enough.
    boolean betterAsGiven = asGiven.filter(own -> own.energy() < lowest.energy()).isPresent();
    return new TrialRuns.Start(
        betterAsGiven
            ? runner.perturbed(given, TrialRunner.PERTURBATION, false)
            : placed(lowest.state()),
        results(entries, lowest, alternative));
  }

  /** No perturbation adds a particle to a vacuum of fermions, or changes a conserved charge. */
  private boolean isUnstableEigenstate(Ipeps state) {
    return ProductStateCriteria.of(
            hamiltonian, runner.valuesOnTree(state, hamiltonian), scale, algebra)
        .filter(check -> check.gain().isPresent())
        .isPresent();
  }

  private static TrialResults.Rival rival(
      StartRanking.Entry winner, boolean reachable, @Nullable PhaseSignature beaten) {
    return new TrialResults.Rival(
        winner.name(),
        winner.found().signature(),
        beaten,
        reachable ? null : winner.hamiltonian().cell().toString());
  }

  private TrialResults results(
      List<StartRanking.Entry> entries, TrialRunner.Finding best, TrialResults.Rival alternative) {
    return new TrialResults(
        ranking.ranking(entries),
        cellDoubts(entries, best),
        alternative,
        forbidden(best).orElse(null));
  }

  private Optional<StartRanking.Entry> lowestThatFits(List<StartRanking.Entry> entries) {
    return ranking.winner(entries.stream().filter(this::fits).toList());
  }

  private boolean fits(StartRanking.Entry entry) {
    UnitCell cell = entry.hamiltonian().cell();
    return hamiltonian.cell().holds(cell) || usable.test(cell);
  }

  private Ipeps placed(Ipeps state) {
    return hamiltonian.cell().holds(state.cell()) ? state.tiledOnto(hamiltonian.cell()) : state;
  }

  private List<Doubt> cellDoubts(List<StartRanking.Entry> entries, TrialRunner.Finding best) {
    Optional<Doubt> evolved =
        ranking
            .winner(entries)
            .filter(winner -> !fits(winner) && ranking.isBelow(winner.found(), best))
            .map(
                winner ->
                    Doubt.of(
                        Doubt.CELL,
                        "a cheap evolution takes the start '%s' to e = %.6g, below the %.6g that it reaches on the cell %s. Try lattice.cell = %s",
                        winner.name(),
                        winner.energy(),
                        best.energy(),
                        hamiltonian.cell(),
                        winner.hamiltonian().cell()));
    return Stream.concat(evolved.stream(), productStates.beyond(hamiltonian).stream()).toList();
  }

  /** A symmetry forbids some orders, which show as a lower end of the same trials without it. */
  private Optional<TrialResults.LowerTrial> forbidden(TrialRunner.Finding best) {

    Hamiltonian free =
        hamiltonian.withoutSymmetry().conserving(List.of(), hamiltonian.constraints(), algebra);
    List<String> dropped =
        new ArrayList<>(hamiltonian.conservation().map(Conservation::names).orElse(List.of()));
    free.conservation().ifPresent(kept -> dropped.removeAll(kept.names()));
    if (dropped.isEmpty()) {
      return Optional.empty();
    }
    return ranking
        .winner(ranking.run(free, any -> true))
        .filter(winner -> winner.energy() < best.energy() - FORBIDDEN_GAIN * scale.smallest())
        .map(
            winner ->
                new TrialResults.LowerTrial(
                    winner.energy(),
                    Doubt.of(
                        Doubt.METASTABLE,
                        "without state.symmetry = %s, a cheap evolution takes the start '%s' to e = %.6g, below the %.6g that it reaches with it. The ground state may break the symmetry, or lie in another sector: try without it",
                        dropped,
                        winner.name(),
                        winner.energy(),
                        best.energy())));
  }
}
