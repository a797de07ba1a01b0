package org.jpeps.update.internal.simple;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jpeps.api.Workers;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.update.internal.trotter.ChainSvd;
import org.jpeps.update.internal.trotter.Gate;
import org.jpeps.update.internal.trotter.ReducedSite;
import org.jpeps.update.internal.trotter.Route;

/** Applies gates and truncates by plain SVD, with the weights on the outer legs for a metric. */
final class WeightedGates {

  private final TensorAlgebra algebra;
  private final ChainSvd svd;
  private final Workers workers;

  private record Outcome(
      Map<Integer, Tensor> tensors, Map<Link, Spectrum> weights, BondReport report) {}

  @Inject
  WeightedGates(TensorAlgebra algebra, ChainSvd svd, Workers workers) {
    this.algebra = algebra;
    this.svd = svd;
    this.workers = workers;
  }

  /** The largest change of any link's weights; a weight that one state lacks counts as zero. */
  static double weightChange(Ipeps before, Ipeps after) {
    double largest = 0;
    for (Link link : after.cell().links()) {
      double[] old = before.weightsOn(link.site(), link.heading()).toArray();
      double[] now = after.weightsOn(link.site(), link.heading()).toArray();
      for (int i = 0; i < Math.max(old.length, now.length); i++) {
        double change = (i < old.length ? old[i] : 0) - (i < now.length ? now[i] : 0);
        largest = Math.max(largest, Math.abs(change));
      }
    }
    return largest;
  }

  Ipeps apply(Ipeps state, List<List<Gate>> layers, UpdateListener listener) {
    Ipeps current = state;
    for (List<Gate> layer : layers) {
      WeightEnvironment around = new WeightEnvironment(current);
      Map<Integer, Tensor> tensors = new HashMap<>();
      Map<Link, Spectrum> weights = new LinkedHashMap<>();
      for (Link link : state.cell().links()) {
        weights.put(link, around.state().weightsOn(link.site(), link.heading()));
      }
      for (Outcome outcome : workers.map(layer, gate -> apply(around, gate))) {
        tensors.putAll(outcome.tensors());
        weights.putAll(outcome.weights());
        listener.bondUpdated(outcome.report());
      }
      current = current.with(tensors).withWeights(weights);
    }
    return current;
  }

  private Outcome apply(WeightEnvironment around, Gate gate) {
    Route route = gate.route();
    List<ReducedSite> sites = new ArrayList<>();
    for (int position = 0; position < route.length(); position++) {
      Tensor tensor = around.state().tensor(route.sites().get(position));
      Tensor dressed = outerScaled(tensor, around, route, position, Spectrum::sqrt);
      sites.add(ReducedSite.split(dressed, route, position, false, algebra));
    }
    Chain chain = new Chain(sites.stream().map(ReducedSite::core).toList());
    Chain.Truncated split = svd.split(gate.appliedTo(chain, algebra));

    Map<Integer, Tensor> tensors = new HashMap<>();
    Map<Link, Spectrum> weights = new HashMap<>();
    for (int position = 0; position < route.length(); position++) {
      Tensor dressed = sites.get(position).rebuilt(split.chain().core(position), algebra);
      Tensor bare = outerScaled(dressed, around, route, position, w -> w.sqrt().pseudoInverse(0));
      tensors.put(route.sites().get(position), bare.normalized());
      if (position < route.length() - 1) {
        weights.put(
            route.link(position, around.state().cell()), split.values().get(position).normalized());
      }
    }
    return new Outcome(
        tensors, weights, new BondReport(route.pair(), split.discardedWeight(), Optional.empty()));
  }

  /** A tensor holds the root of each weight. The other root, on its outer legs, is the metric. */
  private static Tensor outerScaled(
      Tensor tensor,
      WeightEnvironment around,
      Route route,
      int position,
      UnaryOperator<Spectrum> factor) {
    Tensor scaled = tensor;
    for (Direction leg : Direction.values()) {
      if (!route.innerLegs(position).contains(leg)) {
        scaled =
            scaled.scaled(
                leg.axis(),
                factor.apply(around.state().weightsOn(route.sites().get(position), leg)));
      }
    }
    return scaled;
  }
}
