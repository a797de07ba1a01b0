package org.jpeps.environment.internal.bp;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkDensities;

/** The scheme of {@link Beliefs}, which is blind to the network's loops. */
public final class BeliefPropagation implements EnvironmentScheme, WideFrames {
  /**
   * Enough to leave a symmetric fixed point that is unstable, and too little to leave any other.
   */
  private static final double FIELD = 1e-3;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  private final Settings settings;
  private final Beliefs beliefs;
  private final Densities densities;
  private final CatStates catStates;

  @Inject
  BeliefPropagation(Settings settings, Beliefs beliefs, Densities densities, CatStates catStates) {
    this.settings = settings;
    this.beliefs = beliefs;
    this.densities = densities;
    this.catStates = catStates;
  }

  /** The messages of a search that may have stopped short. */
  public static Environment search(
      Ipeps state, Beliefs beliefs, Densities densities, CatStates catStates) {
    return new BeliefPropagation(
            new Settings(Optional.empty(), 1000, 1e-12), beliefs, densities, catStates)
        .converge(state)
        .environment();
  }

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public int chi() {
    return 1;
  }

  @Override
  public Solution converge(Ipeps state) {
    Ipeps biased = catStates.inField(state, FIELD).withWeights(state.weights());
    Environment current = beliefs.restore(state, swept(beliefs.first(biased)).tensors());
    FixedPointSearch.Found<Environment> found =
        new FixedPointSearch(settings.tolerance(), settings.maxSweeps())
            .run(new Passes(), current, new LinkDensities(densities, state.cell().links()));
    return new Solution(found.environment(), found.convergence());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return beliefs.restore(state, stored);
  }

  private static Environment swept(Environment messages) {
    return messages.moved(Direction.EAST).moved(Direction.SOUTH);
  }

  private static final class Passes implements Iteration<Environment> {
    @Override
    public Environment sweep(Environment from) {
      return swept(from);
    }

    @Override
    public int chi(Environment messages) {
      return 1;
    }

    @Override
    public double truncationError(Environment messages) {
      return 0;
    }
  }
}
