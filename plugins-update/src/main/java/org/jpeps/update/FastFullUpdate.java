package org.jpeps.update;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.Step;

/** The paper's update: fit in the environment that is there, then advance it across the links. */
final class FastFullUpdate extends FittingUpdate {
  record Settings(
      @Option(min = 1) int moves, @Option(min = 0) int reconvergeEvery, FitSettings fit) {}

  private final Settings settings;
  private final EnvironmentSearch search;
  private final PhaseTimer timer;

  @Inject
  FastFullUpdate(Settings settings, EnvironmentSearch search, GateFit fit, PhaseTimer timer) {
    super(fit, settings.fit());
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
  Environment follow(Environment environment, Change change) {
    return timer.time("moves", () -> change.advance(environment, settings.moves()));
  }
}
