package org.jpeps.trials.internal;

import com.google.inject.Inject;
import com.google.inject.Injector;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.internal.spi.TrialResults;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;

/** Hands each question of the run loop to the trials that answer it. */
public final class StageTrials implements TrialRuns {
  private final Injector run;

  @Inject
  StageTrials(Injector run) {
    this.run = run;
  }

  @Override
  public Optional<Start> coldStart(Plan stage, Predicate<UnitCell> usable) {
    return new StartSearch(context(stage), usable).cold();
  }

  /** A minimiser leaves saddles by itself, and a cell without gates cannot be tried. */
  @Override
  public Start review(Plan stage, Ipeps given, Predicate<UnitCell> usable) {
    StartSearch search = new StartSearch(context(stage), usable);
    return stage.iterations() > 0 || !stage.hamiltonian().takesGates()
        ? new Start(given, search.survey())
        : search.review(given);
  }

  @Override
  public boolean mayDifferAfter(Plan before, Plan stage) {
    return stage.iterations() == 0
        && StartSearch.trialDimension(before) != StartSearch.trialDimension(stage);
  }

  @Override
  public Ipeps bestAlternative(
      Plan stage, Ipeps given, List<TrialResults.Ranked> ranking, Optional<Plan> before) {
    boolean settled =
        before
            .filter(
                last ->
                    AlternativeStarts.competeIn(last)
                        && last.bondDimension() == stage.bondDimension())
            .isPresent();
    return settled || !AlternativeStarts.competeIn(stage)
        ? given
        : new AlternativeStarts(context(stage)).best(given, ranking);
  }

  @Override
  public Optional<EnvironmentScheme.Solution> withoutLoopCorrelations(
      Plan stage, EnvironmentScheme.Solution whole) {
    return new LoopCorrelations(context(stage)).removed(whole);
  }

  @Override
  public List<Doubt> comparedWith(
      Plan stage, TrialResults results, LocalValues end, boolean arrived) {
    return MetastabilityDoubts.about(stage, results, end, arrived);
  }

  @Override
  public Optional<Doubt> ifProductState(Plan stage, LocalValues end, boolean arrived) {
    return ProductStateDoubts.about(context(stage), end, arrived);
  }

  @Override
  public Optional<Doubt> ifLoopsMatter(Plan stage, Ipeps state, LocalValues end) {
    return new TreeApproximationCheck(context(stage)).doubt(state, end);
  }

  private TrialContext context(Plan stage) {
    return new TrialContext(stage, run);
  }
}
