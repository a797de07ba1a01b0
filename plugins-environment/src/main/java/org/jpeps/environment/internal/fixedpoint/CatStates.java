package org.jpeps.environment.internal.fixedpoint;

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
 * symmetric boundary, which keeps multiplets whole, and may then find a cat state: a sum of ordered
 * states, with no order of its own and an infinite correlation length. A few sweeps in a
 * symmetry-breaking field select one of them.
 */
public final class CatStates {
  /** The field acts on the bulk, so its effect grows with the square of the sweeps. */
  public static final int SWEEPS_IN_FIELD = 10;

  private final TensorAlgebra algebra;
  private final Seed seed;

  @Inject
  CatStates(TensorAlgebra algebra, Seed seed) {
    this.algebra = algebra;
    this.seed = seed;
  }

  /** The symmetric boundary on one leg: its ket joined to its bra, with χ = 1. */
  public static Tensor farEdge(Ipeps state, int site, Direction side) {
    return Bras.joining(state.tensor(site).leg(side.axis())).fused(0, 1, 1, 0);
  }

  /** Whether the values across a cut begin with two equal ones, as those of a sum do. */
  public static boolean showIn(Spectrum values) {
    return values.size() > 1 && values.get(1) > 0.99 * values.get(0);
  }

  /**
   * The state under a random field. Being physical, it favours the same order in any gauge. It
   * keeps a symmetry that the tensors are built on.
   */
  public Ipeps inField(Ipeps state) {
    return inField(state, 0.5);
  }

  public Ipeps inField(Ipeps state, double strength) {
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
