package org.jpeps.update.internal.full;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.FittingUpdate;
import org.jpeps.api.update.StateChange;
import org.jpeps.api.update.TrotterSteps;

/**
 * The full update of Jordan et al., Phys. Rev. Lett. 101, 250602 (2008), which the paper improves
 * on: fit, then converge the environment all over again.
 */
public final class FullUpdate extends FittingUpdate {
  /** Its options, which {@code reference.conf} describes. */
  public record Settings(boolean recycle, FitSettings fit) {}

  private final Settings settings;
  private final EnvironmentSearch search;

  @Inject
  FullUpdate(Settings settings, EnvironmentSearch search, TrotterSteps steps) {
    super(steps, settings.fit());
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
  protected Environment follow(Environment old, StateChange change) {
    return settings.recycle()
        ? search.from(search.timer().time("environment", () -> change.advance(old, 1)))
        : start(change.state());
  }
}
