package org.jpeps.measure.internal.local;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jpeps.api.measure.Findings;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.measure.Specimen;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Charge;
import org.jpeps.measure.internal.correlation.RowSpectra;

/** How many values of each link have each charge. */
public final class Sectors implements Measurement {
  private record Sector(String tensor, String direction, List<Integer> charge, int dimension) {}

  @Inject
  Sectors() {}

  @Override
  public boolean takesBlocks() {
    return true;
  }

  @Override
  public Findings measure(Specimen specimen) {
    Ipeps state = specimen.environment().state();
    List<Sector> sectors = new ArrayList<>();
    state
        .conservation()
        .ifPresent(
            conserved -> {
              Charge zero =
                  Charge.of(conserved.moduli(), Collections.nCopies(conserved.moduli().size(), 0));
              for (Link link : state.cell().links()) {
                state
                    .leg(link)
                    .sectors()
                    .forEach(
                        (charge, size) ->
                            sectors.add(
                                new Sector(
                                    state.cell().label(link.site()),
                                    RowSpectra.axisName(link.heading()),
                                    zero.plus(charge).values(),
                                    size)));
              }
            });
    return Findings.NONE
        .with("symmetry", state.conservation().map(Conservation::names).orElse(null))
        .with("sectors", sectors.isEmpty() ? null : sectors);
  }
}
