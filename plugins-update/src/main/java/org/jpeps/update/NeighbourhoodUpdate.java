package org.jpeps.update;

import com.google.inject.Inject;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.Update;

/** Dziarmaga's neighbourhood tensor update: the same fit, under the gate's neighbours alone. */
final class NeighbourhoodUpdate implements Update {
  /** What closes the legs that leave the cluster. */
  enum Closure {
    WEIGHTS,
    TRACE
  }

  record Settings(Closure closure, FitSettings fit) {}

  private final Settings settings;
  private final GateFit fit;
  private final WeightedGates gates;
  private final TensorAlgebra algebra;

  @Inject
  NeighbourhoodUpdate(Settings settings, GateFit fit, WeightedGates gates, TensorAlgebra algebra) {
    this.settings = settings;
    this.fit = fit;
    this.gates = gates;
    this.algebra = algebra;
  }

  @Override
  public void check(Hamiltonian hamiltonian) {
    Trotter.check(hamiltonian);
  }

  @Override
  public Environment start(Ipeps state) {
    boolean weighted = settings.closure() == Closure.WEIGHTS;
    return new Cluster(weighted ? gates.withWeights(state) : state.withWeights(Map.of()), algebra);
  }

  @Override
  public Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return new Cluster(state, algebra);
  }

  @Override
  public double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    return fit.largestTensor(hamiltonian, ancilla, settings.fit());
  }

  @Override
  public Environment step(Environment current, Step step) {
    return fit.step(current, step, settings.fit(), (old, change) -> start(change.state()));
  }
}
