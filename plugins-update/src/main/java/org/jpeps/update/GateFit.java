package org.jpeps.update;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Gauge;
import org.jpeps.api.update.NormTensor;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.UpdateListener;

/** Applies gates and truncates under an environment's metric, knowing nothing of its scheme. */
final class GateFit {
  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Trotter trotter;
  private final Gauge gauge;
  private final ChainSplitter splitter;
  private final Workers workers;
  private final PhaseTimer timer;
  private final UpdateListener listener;

  /**
   * A new state, and the links on which it differs from the one before.
   *
   * @param links of one heading, as {@link Environment#advanced} wants them
   */
  record Change(Ipeps state, List<Link> links) {}

  private record Reduced(Gate gate, List<ReducedSite> sites, NormTensor norm) {
    Chain chain() {
      return new Chain(sites.stream().map(ReducedSite::core).toList());
    }
  }

  private record Fitted(Reduced from, Chain chain, BondReport report) {}

  @Inject
  GateFit(
      TensorAlgebra algebra,
      Densities densities,
      Trotter trotter,
      Gauge gauge,
      ChainSplitter splitter,
      Workers workers,
      PhaseTimer timer,
      UpdateListener listener) {
    this.algebra = algebra;
    this.densities = densities;
    this.trotter = trotter;
    this.gauge = gauge;
    this.splitter = splitter;
    this.workers = workers;
    this.timer = timer;
    this.listener = listener;
  }

  /**
   * Makes one step. All gates of a layer are fitted in one environment, and {@code policy} then
   * gives the environment for the next: that is all in which the fitting updates differ.
   */
  Environment step(
      Environment start,
      Step step,
      FitSettings settings,
      BiFunction<Environment, Change, Environment> policy) {
    Environment environment = start;
    for (List<Gate> layer : trotter.layers(step, start.state().ancilla())) {
      for (Change change : apply(environment, layer, settings)) {
        environment = policy.apply(environment, change);
      }
    }
    return environment;
  }

  private List<Change> apply(Environment environment, List<Gate> layer, FitSettings settings) {
    List<Reduced> reduced =
        timer.time("norm", () -> workers.map(layer, gate -> reduce(environment, gate, settings)));
    List<Fitted> fitted =
        timer.time("fit", () -> workers.map(reduced, each -> fit(each, settings)));
    fitted.forEach(each -> listener.bondUpdated(each.report()));
    return changes(environment.state(), fitted);
  }

  private Reduced reduce(Environment environment, Gate gate, FitSettings settings) {
    Ipeps state = environment.state();
    Route route = gate.route();
    boolean whole = settings.tensors() == FitSettings.Tensors.WHOLE;
    List<ReducedSite> sites = new ArrayList<>();
    List<Densities.Ket> kets = new ArrayList<>();
    for (int position = 0; position < route.length(); position++) {
      Tensor tensor = state.tensor(route.sites().get(position));
      sites.add(ReducedSite.split(tensor, route, position, whole, algebra));
      kets.add(Densities.Ket.open(route.heading().orient(sites.get(position).fixed())));
    }
    Frame frame = environment.frame(route.patch());
    Tensor density = densities.link(frame, kets.get(0), kets.get(1));
    int[] legs = kets.stream().mapToInt(Densities.Ket::open).toArray();
    return new Reduced(gate, sites, new NormTensor(algebra, density.transpose(), legs));
  }

  private Fitted fit(Reduced reduced, FitSettings settings) {
    Gauge.Fixed gauged = gauge.fix(reduced.norm());
    List<Tensor> forward = gauged.bases().stream().map(Gauge.Basis::forward).toList();
    List<Tensor> backward = gauged.bases().stream().map(Gauge.Basis::backward).toList();

    Chain old = reduced.chain().transformed(forward, algebra);
    Tensor target = old.evolved(reduced.gate(), algebra);
    Chain start = splitter.split(target, old).chain();
    Als.Result result = new Als(algebra, settings).fit(gauged.norm().matrix(), target, start);

    Chain restored = result.chain().transformed(backward, algebra);
    Chain balanced = splitter.split(restored.matrix(algebra), restored).chain();
    return new Fitted(
        reduced, splitter.aligned(balanced, reduced.chain()), report(reduced, gauged, result));
  }

  private BondReport report(Reduced reduced, Gauge.Fixed gauged, Als.Result result) {
    BondReport.Fit fit =
        new BondReport.Fit(
            reduced.norm().conditionNumber(),
            gauged.norm().conditionNumber(),
            gauged.bases().stream()
                .map(basis -> algebra.svd(basis.forward()).values().conditionNumber())
                .toList(),
            reduced.norm().negativeWeight(),
            result.costs(),
            result.fidelities());
    double cost = Math.abs(result.costs().get(fit.sweeps()));
    return new BondReport(reduced.gate().route().pair(), cost, Optional.of(fit));
  }

  private List<Change> changes(Ipeps state, List<Fitted> layer) {
    Map<Integer, Tensor> tensors = new HashMap<>();
    List<Link> links = new ArrayList<>();
    for (Fitted fitted : layer) {
      Route route = fitted.from().gate().route();
      links.add(route.link(0, state.cell()));
      for (int position = 0; position < route.length(); position++) {
        ReducedSite site = fitted.from().sites().get(position);
        Tensor tensor = site.rebuilt(fitted.chain().core(position), algebra);
        tensors.put(route.sites().get(position), tensor.normalized());
      }
    }
    return List.of(new Change(state.with(tensors), links));
  }
}
