package org.jpeps.update.internal.simple;

import java.util.List;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Bras;

/** The simple update's view of a state: beyond each leg there is only that link's weight. */
public record WeightEnvironment(Ipeps state) implements Environment {

  @Override
  public Frame frame(Patch patch) {
    return new Frame(
        patch.outline(state.cell()).stream()
            .map(
                leg ->
                    Bras.joining(state.tensor(leg.site()).leg(leg.side().axis()))
                        .scaled(0, state.weightsOn(leg.site(), leg.side()))
                        .fused(0, 1, 1, 0))
            .toList());
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return new WeightEnvironment(updated);
  }

  @Override
  public Environment moved(Direction axis) {
    return this;
  }
}
