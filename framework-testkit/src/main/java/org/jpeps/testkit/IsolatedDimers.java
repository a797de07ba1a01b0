package org.jpeps.testkit;

import java.util.ArrayList;
import java.util.List;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The exact environment of a state whose tensors are each entangled with one neighbour at most. */
record IsolatedDimers(Ipeps state, TensorAlgebra algebra) implements Environment {
  /** The scheme that finds it. */
  record Scheme(TensorAlgebra algebra) implements EnvironmentScheme {
    @Override
    public Solution converge(Ipeps state) {
      return new Solution(new IsolatedDimers(state, algebra), new Convergence(true, 0, 0, 1, 0));
    }

    @Override
    public int chi() {
      return 1;
    }
  }

  @Override
  public Frame frame(Patch patch) {
    List<Tensor> edges = new ArrayList<>();
    for (Patch.Leg leg : patch.outline(state.cell())) {
      Tensor ket =
          state.tensor(state.cell().neighbour(leg.site(), leg.side()), leg.side().opposite());
      edges.add(
          algebra
              .contract("suldr, suldR -> rR", ket, ket.conj())
              .reshape(1, ket.dimension(4), -1, 1));
    }
    return new Frame(edges);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return new IsolatedDimers(updated, algebra);
  }

  @Override
  public Environment moved(Direction axis) {
    return this;
  }
}
