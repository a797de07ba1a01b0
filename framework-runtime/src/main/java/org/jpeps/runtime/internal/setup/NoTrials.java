package org.jpeps.runtime.internal.setup;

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

/** For an ansatz, outside which the trial runs would lead. */
final class NoTrials implements TrialRuns {
  @Override
  public Optional<Start> coldStart(Plan stage, Predicate<UnitCell> usable) {
    return Optional.empty();
  }

  @Override
  public Start review(Plan stage, Ipeps given, Predicate<UnitCell> usable) {
    return new Start(given, TrialResults.NONE);
  }

  @Override
  public boolean mayDifferAfter(Plan before, Plan stage) {
    return false;
  }

  @Override
  public Ipeps bestAlternative(
      Plan stage, Ipeps given, List<TrialResults.Ranked> ranking, Optional<Plan> before) {
    return given;
  }

  @Override
  public Optional<EnvironmentScheme.Solution> withoutLoopCorrelations(
      Plan stage, EnvironmentScheme.Solution whole) {
    return Optional.empty();
  }

  @Override
  public List<Doubt> comparedWith(
      Plan stage, TrialResults results, LocalValues end, boolean arrived) {
    return List.of();
  }

  @Override
  public Optional<Doubt> ifProductState(Plan stage, LocalValues end, boolean arrived) {
    return Optional.empty();
  }

  @Override
  public Optional<Doubt> ifLoopsMatter(Plan stage, Ipeps state, LocalValues end) {
    return Optional.empty();
  }
}
