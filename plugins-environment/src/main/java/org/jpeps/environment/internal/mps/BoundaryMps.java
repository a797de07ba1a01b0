package org.jpeps.environment.internal.mps;

import org.jpeps.api.state.Ipeps;
import org.jpeps.environment.internal.fixedpoint.Move;
import org.jpeps.environment.internal.fixedpoint.Sides;

/** A state with the boundary MPS on each side of each site. */
record BoundaryMps(Ipeps state, Sides<MpsSite> sites) {
  /** The tensor that a move absorbs in one row. */
  MpsSite behind(Move move, int row) {
    return sites.at(move.site(row), move.heading().opposite());
  }

  /** The tensor that it replaces. */
  MpsSite ahead(Move move, int row) {
    return sites.at(
        state.cell().neighbour(move.site(row), move.heading()), move.heading().opposite());
  }
}
