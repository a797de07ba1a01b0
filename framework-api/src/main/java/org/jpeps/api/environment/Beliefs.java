package org.jpeps.api.environment;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Table;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jpeps.api.state.BoundaryCondition;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.SchmidtBasis;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.tensor.Truncation;

/**
 * Belief propagation: beyond each leg of a site there is one matrix, the message, which follows
 * from those that reach the neighbour on its other legs. That is exact for a network without loops.
 * Plugins get this class by injection.
 */
public final class Beliefs {
  private static final int MOST_SWEEPS = 1000;
  private static final int RELAXING_SWEEPS = 50;
  private static final double TOLERANCE = 1e-11;

  /** Smaller weights carry less than 1e-20 of the norm, and their inverses only noise. */
  private static final Truncation IN_USE = new Truncation(Integer.MAX_VALUE, 1e-10, 0);

  private final TensorAlgebra algebra;
  private final Densities densities;

  @Inject
  Beliefs(TensorAlgebra algebra, Densities densities) {
    this.algebra = algebra;
    this.densities = densities;
  }

  /**
   * The messages that a state's weights stand for, or plain traces if it has none. Each {@link
   * Environment#moved move} passes them on, for D⁵d.
   */
  public Environment first(Ipeps state) {
    return Messages.ofWeights(state, densities);
  }

  /** The messages that are these {@link Environment#tensors}. */
  public Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return new Messages(state, stored, densities);
  }

  /**
   * A boundary after some sweeps of belief propagation. Where the network orders, all its sides
   * then favour one of the ordered states, and leave no domain wall between them.
   */
  public BoundaryCondition relaxed(Network network, BoundaryCondition boundary) {
    BoundaryCondition messages = boundary;
    for (int sweep = 0; sweep < RELAXING_SWEEPS; sweep++) {
      messages = passed(network, messages);
    }
    return messages;
  }

  /** The messages of any network, after each has been passed on once more. */
  public BoundaryCondition passed(Network network, BoundaryCondition messages) {
    UnitCell cell = network.cell();
    Table<Integer, Direction, Tensor> sent = HashBasedTable.create();
    BiFunction<Integer, Direction, Tensor> latest =
        (site, side) -> Optional.ofNullable(sent.get(site, side)).orElse(messages.at(site, side));
    for (Direction heading : Direction.values()) {
      for (int site : Iterables.concat(cell.columns(heading))) {
        sent.put(
            cell.neighbour(site, heading),
            heading.opposite(),
            Messages.sent(
                    network.site(site, heading),
                    heading,
                    side -> latest.apply(site, side),
                    densities)
                .normalized());
      }
    }
    return BoundaryCondition.of(cell, latest);
  }

  /**
   * The same physical state in the simple update's gauge, on any cell: the fixed point's messages
   * are then the links' weights. Directions that it does not use are dropped.
   */
  public Ipeps gauged(Ipeps state) {
    Messages messages = Messages.ofWeights(state, densities);
    double change = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > TOLERANCE; sweep++) {
      Messages before = messages;
      messages = before.moved(Direction.EAST).moved(Direction.SOUTH);
      change = messages.distanceTo(before);
    }

    List<Tensor> tensors = new ArrayList<>(state.tensors());
    Map<Link, Spectrum> weights = new LinkedHashMap<>();
    for (Link link : state.cell().links()) {
      int other = link.other(state.cell());
      Direction back = link.heading().opposite();
      SchmidtBasis basis =
          SchmidtBasis.of(
              messages.at(other, back).fused(2, 2),
              messages.at(link.site(), link.heading()).fused(2, 2),
              IN_USE,
              algebra);
      tensors.set(
          link.site(),
          algebra.transform(
              tensors.get(link.site()), link.heading().axis(), basis.forFirst().transpose()));
      tensors.set(
          other, algebra.transform(tensors.get(other), back.axis(), basis.forSecond().transpose()));
      weights.put(link, basis.values());
    }
    return state.withTensors(Lists.transform(tensors, Tensor::normalized)).withWeights(weights);
  }
}
