package org.jpeps.environment.internal.mps;

import java.util.List;
import org.jpeps.environment.internal.fixedpoint.Accuracy;
import org.jpeps.environment.internal.fixedpoint.Move;

/** A way to apply a column of the network to the west boundary MPS, and to truncate the result. */
interface BoundaryMoves {
  /**
   * The new boundary of the sites ahead, row by row.
   *
   * @param old which may belong to the state before the move's tensors were changed
   * @param accuracy {@link Accuracy#HOLDING} if the dimensions may stay as they are
   */
  List<MpsSite> absorb(BoundaryMps old, Move move, Accuracy accuracy);
}
