package org.jpeps.environment.internal.bp;

import com.google.inject.Inject;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.LargeFrames;
import org.jpeps.api.environment.WideFrames;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.environment.internal.fixedpoint.CatStates;
import org.jpeps.environment.internal.fixedpoint.CornerContraction;
import org.jpeps.environment.internal.fixedpoint.FixedPointSearch;
import org.jpeps.environment.internal.fixedpoint.Iteration;
import org.jpeps.environment.internal.fixedpoint.LinkDensities;
import org.jpeps.environment.internal.fixedpoint.LinkEnvironments;
import org.jpeps.environment.internal.fixedpoint.Sides;

/** The scheme of {@link Beliefs}, which is blind to the network's loops. */
public final class BeliefPropagation
    implements EnvironmentScheme, WideFrames, LargeFrames, ContractsNetworks {
  /**
   * Enough to leave a symmetric fixed point that is unstable, and too little to leave any other.
   */
  private static final double FIELD = 1e-3;

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(
      @Option(min = 1) Optional<Integer> chi,
      @Option(min = 1) int maxSweeps,
      @Option(positive = true) double tolerance) {}

  /** What it works with. */
  public record Parts(
      Beliefs beliefs,
      Densities densities,
      CatStates catStates,
      TensorAlgebra algebra,
      Workers workers) {
    @Inject
    public Parts {}
  }

  private final Settings settings;
  private final Parts parts;

  @Inject
  BeliefPropagation(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
  }

  /** The messages of a search that may have stopped short. */
  public static Environment search(Ipeps state, Parts parts) {
    return new BeliefPropagation(new Settings(Optional.empty(), 1000, 1e-12), parts)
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
    Ipeps biased = parts.catStates().inField(state, FIELD).withWeights(state.weights());
    Environment current =
        parts.beliefs().restore(state, swept(parts.beliefs().first(biased)).tensors());
    FixedPointSearch.Found<Environment> found =
        new FixedPointSearch(settings.tolerance(), settings.maxSweeps())
            .run(
                new Passes<>(BeliefPropagation::swept),
                current,
                new LinkDensities(parts.densities(), state.cell().links()));
    return new Solution(found.environment(), found.convergence());
  }

  /** Its value is that of Bethe's approximation. */
  @Override
  public Contraction contract(Network network, BoundaryCondition boundary) {
    UnitCell cell = network.cell();
    Sides<Tensor> corners = Sides.of(cell, (site, side) -> Tensor.identity(1));
    FixedPointSearch.Found<BoundaryCondition> found =
        new FixedPointSearch(settings.tolerance(), settings.maxSweeps())
            .run(
                new Passes<>(messages -> parts.beliefs().passed(network, messages)),
                boundary,
                new LinkEnvironments<>(
                    network,
                    (messages, patch) ->
                        Frame.ofCorners(patch, cell, corners::at, messages::at, parts.algebra()),
                    parts.algebra(),
                    parts.workers()));
    return new CornerContraction(
        network,
        corners,
        Sides.of(cell, found.environment()::at),
        found.convergence(),
        parts.algebra());
  }

  @Override
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return parts.beliefs().restore(state, stored);
  }

  private static Environment swept(Environment messages) {
    return messages.moved(Direction.EAST).moved(Direction.SOUTH);
  }

  private record Passes<E>(UnaryOperator<E> pass) implements Iteration<E> {
    @Override
    public E sweep(E from) {
      return pass.apply(from);
    }

    @Override
    public int chi(E messages) {
      return 1;
    }

    @Override
    public double truncationError(E messages) {
      return 0;
    }
  }
}
