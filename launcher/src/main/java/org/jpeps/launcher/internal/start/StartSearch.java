package org.jpeps.launcher.internal.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.internal.config.Stage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses the state from which a stage sets out, by trial runs. */
public final class StartSearch {
  private static final Logger LOG = LoggerFactory.getLogger(StartSearch.class);

  /** In units of the smallest scale. */
  private static final double FORBIDDEN_GAIN = 1e-3;

  private final Hamiltonian hamiltonian;
  private final EnergyScale scale;
  private final ProductStates productStates;
  private final TensorAlgebra algebra;
  private final Scout scout;
  private final Competition competition;

  private final Predicate<UnitCell> usable;

  /**
   * A state to start from, on the stage's cell or on another usable one.
   *
   * @param held whether it was held at a density, so that the simple update would only spoil it
   */
  public record Chosen(Ipeps state, Verdict verdict, boolean held) {
    public Chosen(Ipeps state, Verdict verdict) {
      this(state, verdict, false);
    }
  }

  /**
   * Prepares the search for one stage.
   *
   * @param usable whether the run could move to another cell
   */
  public StartSearch(
      Catalog catalog,
      Stage stage,
      Wiring wiring,
      Hamiltonian hamiltonian,
      EnergyScale scale,
      Predicate<UnitCell> usable) {
    Workers workers = wiring.get(Workers.class);
    List<Scout> rounds =
        IntStream.of(Math.min(2, stage.bondDimension()), trialDimension(stage))
            .distinct()
            .mapToObj(dimension -> new Scout(catalog, stage, wiring, scale, dimension))
            .toList();
    this.hamiltonian = hamiltonian;
    this.scale = scale;
    this.algebra = wiring.get(TensorAlgebra.class);
    this.productStates = wiring.get(ProductStates.class);
    this.scout = rounds.get(rounds.size() - 1);
    Optional<Scout> fastFull =
        stage.bondDimension() == 2
                && hamiltonian.wideTerms().isEmpty()
                && !hamiltonian.hasDiagonals()
                && Doping.isFree(hamiltonian)
            ? Optional.of(new Scout(catalog, stage, wiring, scale, 2, "fast-full"))
            : Optional.empty();
    DensityScan densities =
        new DensityScan(
            scout,
            fastFull,
            !Scout.sharesUpdateWith(stage),
            workers,
            new Seed(stage.seed()),
            scale);
    this.competition = new Competition(productStates, workers, scale, rounds, densities);
    this.usable = usable;
  }

  /** The D of a stage's trial runs. Stages that share it and H would find the same. */
  public static int trialDimension(Stage stage) {
    return Math.min(stage.bondDimension(), Scout.LARGEST_D);
  }

  /** The winner among the cold starts; empty if none could be followed. */
  public Optional<Chosen> cold() {
    List<Competition.Entry> entries = competition.run(hamiltonian, this::fits);
    return lowestThatFits(entries)
        .map(
            winner ->
                new Chosen(
                    placed(winner.found().state()),
                    verdict(entries, winner.found(), rival(winner, true, null)),
                    winner.held()));
  }

  /**
   * The cold starts, to hold against the end of a stage that leaves saddles by itself. If its cell
   * takes no gates, they run on the lattice's usual cells, in the laboratory's frame.
   */
  public Verdict survey() {
    Hamiltonian tried = !hamiltonian.takesGates() ? hamiltonian.unturned() : hamiltonian;
    List<Competition.Entry> entries = competition.run(tried, any -> true);
    Verdict.Rival rival =
        competition
            .winner(entries)
            .map(
                winner ->
                    rival(winner, hamiltonian.cell().holds(winner.hamiltonian().cell()), null))
            .orElse(null);
    return new Verdict(
        competition.ranking(entries),
        productStates.beyond(hamiltonian).stream().toList(),
        rival,
        competition.winner(entries).flatMap(winner -> forbidden(winner.found())).orElse(null));
  }

  /**
   * Reviews a given state. One that a shake does not dislodge is kept exactly as it is, even if a
   * cold start lies lower. An eigenstate or a saddle is left.
   */
  public Chosen review(Ipeps given) {
    List<Competition.Entry> entries = competition.run(hamiltonian, this::fits);
    Optional<Competition.Entry> winner = lowestThatFits(entries);
    if (winner.isEmpty()) {
      return new Chosen(given, Verdict.NONE);
    }
    Scout.Finding cold = winner.get().found();
    Verdict.Rival rival = rival(winner.get(), true, null);
    Optional<Scout.Finding> followed = scout.follow(given, hamiltonian);
    if (followed.isEmpty()) {
      return new Chosen(given, verdict(entries, cold, rival));
    }
    Scout.Finding branch = followed.get();
    entries.add(new Competition.Entry("given", hamiltonian, given, branch));
    Optional<Scout.Finding> asGiven = scout.measure(given, hamiltonian);
    Optional<Scout.Finding> fallen =
        new Stability(scout, hamiltonian, scale)
            .fall(asGiven, branch, cold)
            .or(
                () ->
                    followed.filter(
                        any -> competition.isBelow(cold, branch) && isUnstableEigenstate(given)));
    if (fallen.isEmpty()) {
      // A trial that was held at a density has not had the same evolution as the branch.
      return competition.isBelow(cold, branch) && !winner.get().held()
          ? new Chosen(given, verdict(entries, cold, rival(winner.get(), true, branch.signature())))
          : new Chosen(
              given, verdict(entries, competition.isBelow(cold, branch) ? cold : branch, rival));
    }
    LOG.info("The state that this stage was given is unstable, and is left");
    // The shake has made the fallen state complex, so the cold one is taken unless it is clearly
    // worse.
    Scout.Finding lowest =
        fallen
            .filter(end -> end.energy() < cold.energy() - Verdict.METHODS_DIFFER * scale.smallest())
            .orElse(cold);
    // A better method than the scout's may have made the given state, and then a shake is enough.
    boolean betterAsGiven = asGiven.filter(own -> own.energy() < lowest.energy()).isPresent();
    return new Chosen(
        betterAsGiven ? scout.shaken(given, Scout.SHAKE, false) : placed(lowest.state()),
        verdict(entries, lowest, rival));
  }

  /** No shake adds a particle to a vacuum of fermions, or changes a conserved charge. */
  private boolean isUnstableEigenstate(Ipeps state) {
    return ProductCheck.of(hamiltonian, scout.roughValues(state, hamiltonian), scale, algebra)
        .filter(check -> check.gain().isPresent())
        .isPresent();
  }

  private static Verdict.Rival rival(
      Competition.Entry winner, boolean reachable, @Nullable Signature beaten) {
    return new Verdict.Rival(
        winner.name(),
        winner.found().signature(),
        beaten,
        reachable ? null : winner.hamiltonian().cell().toString());
  }

  private Verdict verdict(
      List<Competition.Entry> entries, Scout.Finding best, Verdict.Rival rival) {
    return new Verdict(
        competition.ranking(entries),
        cellDoubts(entries, best),
        rival,
        forbidden(best).orElse(null));
  }

  private Optional<Competition.Entry> lowestThatFits(List<Competition.Entry> entries) {
    return competition.winner(entries.stream().filter(this::fits).toList());
  }

  private boolean fits(Competition.Entry entry) {
    UnitCell cell = entry.hamiltonian().cell();
    return hamiltonian.cell().holds(cell) || usable.test(cell);
  }

  private Ipeps placed(Ipeps state) {
    return hamiltonian.cell().holds(state.cell()) ? state.tiledOnto(hamiltonian.cell()) : state;
  }

  private List<Doubt> cellDoubts(List<Competition.Entry> entries, Scout.Finding best) {
    Optional<Doubt> evolved =
        competition
            .winner(entries)
            .filter(winner -> !fits(winner) && competition.isBelow(winner.found(), best))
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
  private Optional<Verdict.LowerTrial> forbidden(Scout.Finding best) {

    Hamiltonian free =
        hamiltonian.withoutSymmetry().conserving(List.of(), hamiltonian.filling(), algebra);
    List<String> dropped =
        new ArrayList<>(hamiltonian.conservation().map(Conservation::names).orElse(List.of()));
    free.conservation().ifPresent(kept -> dropped.removeAll(kept.names()));
    if (dropped.isEmpty()) {
      return Optional.empty();
    }
    return competition
        .winner(competition.run(free, any -> true))
        .filter(winner -> winner.energy() < best.energy() - FORBIDDEN_GAIN * scale.smallest())
        .map(
            winner ->
                new Verdict.LowerTrial(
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
