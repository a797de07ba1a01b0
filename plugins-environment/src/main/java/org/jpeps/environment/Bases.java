package org.jpeps.environment;

import java.util.Arrays;
import java.util.Optional;
import org.jpeps.api.Seed;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The vectors that each truncation hands to the next at the same cut. They are rows. */
record Bases(TensorAlgebra algebra, Seed seed) {
  /** Values this close are one multiplet. Cutting through one breaks its symmetry. */
  static final double DEGENERACY = 1e-4;

  /** Vectors beyond χ, which speed up an iteration and show whether χ cuts a multiplet. */
  static final int OVERSAMPLING = 6;

  /** The last basis, cut or filled up to the present dimensions; random where there is none. */
  Tensor startingFrom(Optional<Cut> last, int[] open, int vectors) {
    int[] shape = {vectors, open[0], open[1], open[2]};
    if (last.isPresent() && Arrays.equals(last.get().basis().shape(), shape)) {
      return last.get().basis().reshape(vectors, -1);
    }
    Tensor guess = Tensor.random(seed.stream("projector"), false, shape);
    if (last.isPresent()) {
      Tensor old = last.get().basis().constant();
      for (int axis = 0; axis < shape.length; axis++) {
        old =
            old.slice(axis, 0, Math.min(shape[axis], old.dimension(axis)))
                .padded(axis, shape[axis]);
      }
      guess = old.plus(guess.normalized().times(1e-3));
    }
    return algebra.qr(guess.reshape(vectors, -1).transpose()).q().transpose();
  }

  /**
   * The unitary that turns the kept vectors towards the old ones. The new χ link then keeps its
   * gauge from move to move, so the bases at other cuts stay good starts, and a fixed point is one
   * element by element.
   */
  Tensor turn(Tensor kept, Tensor start) {
    return algebra
        .qr(overlap(kept, start.constant().slice(0, 0, kept.dimension(0))))
        .q()
        .transpose();
  }

  /** The basis to hand on: the kept vectors, turned, then the rest of all that were found. */
  Tensor next(Tensor turn, Tensor kept, Tensor all, Tensor start, int[] open) {
    Tensor basis = algebra.multiply(turn, kept);
    if (kept.dimension(0) < all.dimension(0)) {
      Tensor rest = all.slice(0, kept.dimension(0), all.dimension(0));
      if (kept.varies()) {
        // Its phases would otherwise pass for one of the whole basis.
        rest =
            algebra.multiply(turn(rest, start.slice(0, kept.dimension(0), all.dimension(0))), rest);
      }
      basis = basis.concat(0, rest);
    }
    return basis.reshape(-1, open[0], open[1], open[2]);
  }

  /** How the old basis varies, turned back onto the kept vectors, less what lies among those. */
  Tensor variation(Tensor start, Tensor turn, Tensor kept) {
    Tensor old = start.slice(0, 0, kept.dimension(0)).variation();
    return outside(algebra, algebra.multiply(turn.adjoint(), old), kept);
  }

  /** The part of each row that is orthogonal to some constant, orthonormal ones. */
  static Tensor outside(TensorAlgebra algebra, Tensor rows, Tensor span) {
    return rows.minus(algebra.contract("ko, jo, jp -> kp", rows, span.conj(), span));
  }

  Tensor overlap(Tensor first, Tensor second) {
    return algebra.contract("io, jo -> ij", first.conj(), second);
  }
}
