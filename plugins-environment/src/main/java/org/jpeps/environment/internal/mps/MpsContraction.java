package org.jpeps.environment.internal.mps;

import com.google.common.collect.Lists;
import java.util.List;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Convergence;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;

/** A network between the boundary MPS of its fixed point. */
record MpsContraction(BoundaryMps boundaries, Channels channels, Convergence convergence)
    implements ContractsNetworks.Contraction {
  @Override
  public Frame frame(Patch patch) {
    return boundaries.frame(patch);
  }

  /**
   * The product over the rows T of ⟨south|T|north⟩ / ⟨south|north′⟩, where north′ is the boundary
   * above the next row. Its error is of second order in those of the boundaries.
   */
  @Override
  public double logValuePerSite() {
    UnitCell cell = boundaries.network().cell();
    double sum = 0;
    for (List<Integer> line : cell.columns(Direction.SOUTH)) {
      List<Integer> row = cell.line(line.get(0), Direction.EAST);
      BoundaryMps.Lane lane = new BoundaryMps.Lane(row.get(0), Direction.EAST, 1);
      sum +=
          channels.logEigenvalue(Lists.transform(row, site -> boundaries.column(site, lane)))
              - channels.logEigenvalue(Lists.transform(row, this::below));
    }
    return sum / cell.size();
  }

  @Override
  public Spectrum entanglementSpectrum() {
    return boundaries
        .sites()
        .at(0, Direction.NORTH)
        .schmidt()
        .normalized()
        .map(value -> value * value);
  }

  /** The two boundaries that meet south of a site. */
  private Channels.Column below(int site) {
    int south = boundaries.network().cell().neighbour(site, Direction.SOUTH);
    return new Channels.Column(
        boundaries.sites().at(south, Direction.NORTH).tensor(),
        List.of(),
        boundaries.sites().at(site, Direction.SOUTH).tensor());
  }
}
