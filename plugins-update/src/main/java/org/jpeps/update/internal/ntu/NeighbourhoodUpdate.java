package org.jpeps.update.internal.ntu;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.FittingUpdate;
import org.jpeps.api.update.StateChange;
import org.jpeps.api.update.TrotterSteps;

/** The neighbourhood tensor update (NTU): the same fit, under the gate's neighbours alone. */
public final class NeighbourhoodUpdate extends FittingUpdate {
  /** The nearest neighbours of the gate, or the next nearest too. */
  enum Cluster {
    NN,
    NNN
  }

  /** What closes the legs that leave the cluster. */
  enum Closure {
    WEIGHTS,
    TRACE
  }

  /** Its options, which {@code reference.conf} describes. */
  public record Settings(Cluster cluster, Closure closure, FitSettings fit) {}

  private final Settings settings;
  private final Beliefs beliefs;
  private final TensorAlgebra algebra;

  @Inject
  NeighbourhoodUpdate(
      Settings settings, TrotterSteps steps, Beliefs beliefs, TensorAlgebra algebra) {
    super(steps, settings.fit());
    this.settings = settings;
    this.beliefs = beliefs;
    this.algebra = algebra;
  }

  @Override
  public Environment start(Ipeps state) {
    boolean weighted = settings.closure() == Closure.WEIGHTS;
    return around(weighted ? beliefs.gauged(state) : state.withWeights(Map.of()));
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return around(state);
  }

  @Override
  protected Environment follow(Environment old, StateChange change) {
    return start(change.state());
  }

  private Environment around(Ipeps state) {
    return settings.cluster() == Cluster.NN
        ? new NearestNeighbours(state, algebra)
        : new NextNearestNeighbours(state, algebra);
  }
}
