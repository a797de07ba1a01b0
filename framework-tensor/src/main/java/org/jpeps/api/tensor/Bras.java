package org.jpeps.api.tensor;

import org.jpeps.api.internal.blocks.BlockArray;
import org.jpeps.api.internal.blocks.Sign;

/**
 * Where a tensor meets its conjugate other than across a network. A network's own bra is {@link
 * Tensor#conj}, and physical legs close by themselves. Without fermions, all that is here is a
 * plain conjugate or identity; with them, it keeps norms positive.
 */
public final class Bras {
  private Bras() {}

  /** The conjugate of a matrix as an operator: summed against an isometry, it undoes that. */
  public static Tensor ofMatrix(Tensor matrix) {
    return signed(signed(matrix.conj(), Sign.OUT, 0), Sign.IN, 1);
  }

  /** The conjugate of a ket, some of whose virtual legs are to be summed directly against it. */
  public static Tensor closing(Tensor ket, int... axes) {
    Tensor bra = ket.conj();
    for (int axis : axes) {
      bra = signed(bra, Sign.OUT, axis);
    }
    return bra;
  }

  /** The matrix (ket, bra) that closes a ket's leg on that of its bra. */
  public static Tensor joining(Leg leg) {
    return signed(Blocks.identity(leg.dual()), Sign.IN, 1);
  }

  /**
   * The positive matrix that a network of kets and bras stands for, whose open legs are (kets,
   * bras).
   */
  public static Tensor density(Tensor network) {
    return signed(network, Sign.IN, 1);
  }

  /**
   * The matrix that traces out a leg of an operator, when it is summed against that and its dual.
   */
  public static Tensor tracing(Leg leg) {
    return signed(Blocks.identity(leg.dual()), Sign.TWIST, 1);
  }

  /** The tensor that gives {@link Tensor#inner} when all its legs are summed. */
  static Tensor ofWhole(Tensor tensor) {
    return signed(tensor.conj(), Sign.OUT, 0, tensor.rank());
  }

  private static Tensor signed(Tensor tensor, Sign sign, int axis) {
    return signed(tensor, sign, axis, axis + 1);
  }

  static Tensor signed(Tensor tensor, Sign sign, int from, int to) {
    return tensor.entries() instanceof BlockArray blocks && blocks.group().isGraded()
        ? tensor.derived(blocks.signed(sign, from, to), bar -> signed(bar, sign, from, to))
        : tensor;
  }
}
