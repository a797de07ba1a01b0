package org.jpeps.update.internal.full;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.FittingUpdate;
import org.jpeps.api.update.StateChange;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.TrotterSteps;

/**
 * The fast full update, the paper's Sec. III A and Fig. 6. Each layer of gates is fitted in the
 * environment that is there (Fig. 6a-ii), which then makes one move across the changed links (Fig.
 * 6a-iii and iv).
 */
public final class FastFullUpdate extends FittingUpdate {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(min = 1) int moves, @Option(min = 0) int reconvergeEvery, FitSettings fit) {}

  private final Settings settings;
  private final EnvironmentSearch search;
  private final PhaseTimer timer;

  @Inject
  FastFullUpdate(
      Settings settings, EnvironmentSearch search, TrotterSteps steps, PhaseTimer timer) {
    super(steps, settings.fit());
    this.settings = settings;
    this.search = search;
    this.timer = timer;
  }

  @Override
  public Environment start(Ipeps state) {
    return search.fromScratch(state);
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return search.scheme().restore(state, stored);
  }

  @Override
  public Environment step(Environment current, Step step) {
    Environment environment = super.step(current, step);

    int every = settings.reconvergeEvery();
    return every > 0 && step.number() % every == 0 ? search.from(environment) : environment;
  }

  @Override
  protected Environment follow(Environment environment, StateChange change) {
    return timer.time("moves", () -> change.advance(environment, settings.moves()));
  }
}
