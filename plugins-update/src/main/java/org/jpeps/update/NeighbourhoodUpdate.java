package org.jpeps.update;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Dziarmaga's neighbourhood tensor update: the same fit, under the gate's neighbours alone. */
final class NeighbourhoodUpdate extends FittingUpdate {
  /** What closes the legs that leave the cluster. */
  enum Closure {
    WEIGHTS,
    TRACE
  }

  record Settings(Closure closure, FitSettings fit) {}

  private final Settings settings;
  private final Beliefs beliefs;
  private final TensorAlgebra algebra;

  @Inject
  NeighbourhoodUpdate(Settings settings, GateFit fit, Beliefs beliefs, TensorAlgebra algebra) {
    super(fit, settings.fit());
    this.settings = settings;
    this.beliefs = beliefs;
    this.algebra = algebra;
  }

  @Override
  public Environment start(Ipeps state) {
    boolean weighted = settings.closure() == Closure.WEIGHTS;
    return new Cluster(weighted ? beliefs.gauged(state) : state.withWeights(Map.of()), algebra);
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return new Cluster(state, algebra);
  }

  @Override
  Environment follow(Environment old, Change change) {
    return start(change.state());
  }
}
