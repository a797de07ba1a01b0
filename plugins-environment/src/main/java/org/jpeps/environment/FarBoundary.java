package org.jpeps.environment;

import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** How the network ends far away, which is where every search for a fixed point starts. */
enum FarBoundary {
  /** Each ket leg is joined to its bra leg. This keeps every symmetry of the tensors. */
  SYMMETRIC,

  /** A random positive matrix joins them, which picks one branch of a broken symmetry. */
  TILTED;

  /**
   * Whether the values across a cut begin with two equal ones. The symmetric boundary has then made
   * a sum of branches, with no order and an infinite correlation length, and one branch is wanted.
   */
  static boolean showsBranches(Spectrum values) {
    return values.size() > 1 && values.get(1) > 0.99 * values.get(0);
  }

  /** An edge tensor with χ = 1 for a leg of this dimension. */
  Tensor edge(int dimension, TensorAlgebra algebra, Seed seed) {
    Tensor joint = Tensor.identity(dimension);
    if (this == TILTED) {
      // The same matrix on every leg, so that all four sides favour the same branch.
      Tensor tilt = Tensor.random(seed.stream("boundary"), false, dimension, dimension);
      Tensor root = joint.plus(tilt.normalized().times(0.7));
      joint = algebra.multiply(root, root.transpose());
    }
    return joint.reshape(1, dimension, dimension, 1);
  }
}
