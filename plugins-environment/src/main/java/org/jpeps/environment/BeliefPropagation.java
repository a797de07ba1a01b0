package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.tensor.Tensor;

/** The scheme of {@link Beliefs}, which is blind to the network's loops. */
final class BeliefPropagation implements EnvironmentScheme {
  /**
   * Enough to leave a symmetric fixed point that is unstable, and too little to leave any other.
   */
  private static final double TILT = 1e-3;

  record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  private final Settings settings;
  private final Beliefs beliefs;
  private final Densities densities;
  private final Branches branches;

  @Inject
  BeliefPropagation(Settings settings, Beliefs beliefs, Densities densities, Branches branches) {
    this.settings = settings;
    this.beliefs = beliefs;
    this.densities = densities;
    this.branches = branches;
  }

  /** The messages of a search that may have stopped short. */
  static Environment search(Ipeps state, Beliefs beliefs, Densities densities, Branches branches) {
    return new BeliefPropagation(
            new Settings(Optional.empty(), 1000, 1e-12), beliefs, densities, branches)
        .converge(state)
        .environment();
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public int widestPatch() {
    return SiteGroup.WINDOW;
  }

  @Override
  public int chi() {
    return 1;
  }

  @Override
  public Solution converge(Ipeps state) {
    Ipeps tilted = branches.tilted(state, TILT).withWeights(state.weights());
    Environment current = beliefs.restore(state, swept(beliefs.first(tilted)).tensors());
    StoppingRule rule =
        new StoppingRule(
            densities, settings.tolerance(), settings.maxSweeps(), state.cell().links());
    do {
      current = swept(current);
    } while (!rule.isMetBy(current, 1));
    return new Solution(current, rule.verdict(0));
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return beliefs.restore(state, stored);
  }

  private static Environment swept(Environment messages) {
    return messages.moved(Direction.EAST).moved(Direction.SOUTH);
  }
}
