package org.jpeps.environment;

import com.google.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jpeps.api.Seed;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A network can break a symmetry of its tensors. A search for its fixed point starts from a
 * symmetric boundary, which keeps multiplets whole, and may then find a sum of branches, with no
 * order and an infinite correlation length. One branch is what is wanted.
 */
final class Branches {
  /** Sweeps under the tilt. It acts on the bulk, so its effect grows with their square. */
  static final int TILTED_SWEEPS = 10;

  private final TensorAlgebra algebra;
  private final Seed seed;

  @Inject
  Branches(TensorAlgebra algebra, Seed seed) {
    this.algebra = algebra;
    this.seed = seed;
  }

  /** The symmetric boundary on one leg: its ket joined to its bra, with χ = 1. */
  static Tensor farEdge(Ipeps state, int site, Direction side) {
    return Bras.joining(state.tensor(site).leg(side.axis())).fused(0, 1, 1, 0);
  }

  /** Whether the values across a cut begin with two equal ones, as those of a sum do. */
  static boolean areSummedIn(Spectrum values) {
    return values.size() > 1 && values.get(1) > 0.99 * values.get(0);
  }

  /**
   * The state under a random field. Being physical, it favours the same branch in any gauge. It
   * keeps a symmetry that the tensors are built on.
   */
  Ipeps tilted(Ipeps state) {
    return tilted(state, 0.5);
  }

  Ipeps tilted(Ipeps state, double strength) {
    RandomGenerator random = seed.stream("tilt");
    Map<Integer, Tensor> tensors = new HashMap<>();
    for (int site : state.cell().sites()) {

      Tensor one = Blocks.identity(state.tensor(site).leg(0));
      Tensor field =
          one.plus(Blocks.randomLike(random, state.isComplex(), one).normalized().times(strength));
      tensors.put(site, algebra.transform(state.tensor(site), 0, field));
    }
    return state.with(tensors);
  }
}
