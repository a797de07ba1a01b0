package org.jpeps.api.environment;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/**
 * The environment of {@link Beliefs}.
 *
 * @param tensors for each side of each site, an edge whose own links have dimension 1
 */
record Messages(Ipeps state, Map<String, Tensor> tensors, Densities densities)
    implements Environment {
  static Messages ofWeights(Ipeps state, Densities densities) {
    Map<String, Tensor> tensors = new HashMap<>();
    for (int site : state.cell().sites()) {
      for (Direction side : Direction.values()) {

        tensors.put(
            name(site, side),
            Bras.joining(state.tensor(site).leg(side.axis()))
                .scaled(0, state.weightsOn(site, side))
                .fused(0, 1, 1, 0)
                .normalized());
      }
    }
    return new Messages(state, tensors, densities);
  }

  Tensor at(int site, Direction side) {
    return requireNonNull(tensors.get(name(site, side)));
  }

  double distanceTo(Messages other) {
    return tensors.entrySet().stream()
        .mapToDouble(
            own -> own.getValue().minus(requireNonNull(other.tensors.get(own.getKey()))).norm())
        .max()
        .orElseThrow();
  }

  @Override
  public Frame frame(Patch patch) {
    return new Frame(
        Lists.transform(patch.outline(state.cell()), leg -> at(leg.site(), leg.side())));
  }

  @Override
  public Messages advanced(Ipeps updated, List<Link> changed) {
    Messages next = new Messages(updated, new HashMap<>(tensors), densities);
    for (Link link : changed) {
      next.take(this, link.site(), link.heading());
      next.take(this, link.other(state.cell()), link.heading().opposite());
    }
    return next;
  }

  @Override
  public Messages moved(Direction axis) {
    Messages next = new Messages(state, new HashMap<>(tensors), densities);
    for (Direction heading : List.of(axis, axis.opposite())) {
      Iterables.concat(state.cell().columns(heading))
          .forEach(site -> next.take(next, site, heading));
    }
    return next;
  }

  /** While this is being made: the message that a site sends ahead, from those that reach it. */
  private void take(Messages arriving, int site, Direction heading) {
    Tensor ket = state.tensor(site, heading);
    Tensor sent =
        sent(new Network.Layers(ket, ket), heading, side -> arriving.at(site, side), densities);
    // Rounding would otherwise give it a phase, which triples with every sweep.
    Complex trace = Bras.density(sent.fused(2, 2)).trace();
    tensors.put(
        name(state.cell().neighbour(site, heading), heading.opposite()),
        sent.times(trace.conj()).normalized());
  }

  /** The message that a site, rotated to a heading, sends ahead from those on its other sides. */
  static Tensor sent(
      Network.Layers site,
      Direction heading,
      Function<Direction, Tensor> arriving,
      Densities densities) {
    return densities.pastColumn(
        arriving.apply(heading.opposite()),
        arriving.apply(heading.left()),
        arriving.apply(heading.right()),
        site.ket(),
        site.bra());
  }

  private static String name(int site, Direction side) {
    return site + "/" + Ascii.toLowerCase(side.name());
  }
}
