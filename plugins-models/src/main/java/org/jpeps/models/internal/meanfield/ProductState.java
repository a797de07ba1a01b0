package org.jpeps.models.internal.meanfield;

import java.util.List;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/**
 * A product state with its energy.
 *
 * @param vectors a column for each site of the cell
 */
record ProductState(UnitCell cell, List<Tensor> vectors, double energyPerSite) {
  Ipeps on(UnitCell larger) {
    return Ipeps.product(cell, vectors).tiledOnto(larger);
  }
}
