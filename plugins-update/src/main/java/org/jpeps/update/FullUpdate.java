package org.jpeps.update;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/** The update that the paper improves on: fit, then converge the environment all over again. */
final class FullUpdate extends FittingUpdate {
  record Settings(boolean recycle, FitSettings fit) {}

  private final Settings settings;
  private final EnvironmentSearch search;

  @Inject
  FullUpdate(Settings settings, EnvironmentSearch search, GateFit fit) {
    super(fit, settings.fit());
    this.settings = settings;
    this.search = search;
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
  Environment follow(Environment old, Change change) {
    return settings.recycle()
        ? search.from(search.timer().time("environment", () -> change.advance(old, 1)))
        : start(change.state());
  }
}
