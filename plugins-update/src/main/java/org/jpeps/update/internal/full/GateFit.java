package org.jpeps.update.internal.full;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jpeps.api.BadInputException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Shortcuts;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Bras;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.Chain;
import org.jpeps.api.update.FitSettings;
import org.jpeps.api.update.NormTensor;
import org.jpeps.api.update.StateChange;
import org.jpeps.api.update.Step;
import org.jpeps.api.update.TrotterSteps;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.update.internal.trotter.Gate;
import org.jpeps.update.internal.trotter.ReducedSite;
import org.jpeps.update.internal.trotter.Route;
import org.jpeps.update.internal.trotter.Trotter;

/**
 * Applies gates and truncates under an environment's metric, knowing nothing of its scheme. Each
 * site is split into a fixed part and a reduced tensor, and the norm tensor N is the frame around
 * the fixed parts.
 */
public final class GateFit implements TrotterSteps {
  private final TensorAlgebra algebra;
  private final Densities densities;
  private final Trotter trotter;
  private final RegularisedFit chainFit;
  private final Workers workers;
  private final int bondDimension;
  private final PhaseTimer timer;
  private final UpdateListener listener;

  private record Reduced(
      Gate gate, List<ReducedSite> sites, NormTensor norm, boolean singlePrecision) {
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
      RegularisedFit chainFit,
      Workers workers,
      BondDimension bondDimension,
      PhaseTimer timer,
      UpdateListener listener) {
    this.algebra = algebra;
    this.densities = densities;
    this.trotter = trotter;
    this.chainFit = chainFit;
    this.workers = workers;
    this.bondDimension = bondDimension.value();
    this.timer = timer;
    this.listener = listener;
  }

  /**
   * A stage's first step is left to the plain fit. The regularisation measures plain distances,
   * which depend on the gauge of the links, and a start may come in any. One step leaves them all
   * balanced.
   */
  @Override
  public Environment step(
      Environment metric,
      Step step,
      FitSettings given,
      BiFunction<Environment, StateChange, Environment> afterLayer) {
    FitSettings settings =
        step.number() == 1 && given.regularisation().isEmpty()
            ? new FitSettings(
                given.maxSweeps(), given.tolerance(), given.tensors(), Optional.of(0.0))
            : given;
    Environment environment = metric;
    boolean realTime = step.exponent().im() != 0;
    for (List<Gate> layer : trotter.layers(step, metric.state())) {
      environment = afterLayer.apply(environment, apply(environment, layer, realTime, settings));
    }
    return environment;
  }

  /** The metric of a fit is that of a link, or of three tensors round a corner. */
  @Override
  public void check(Hamiltonian hamiltonian) {
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      SiteGroup group = term.group();
      if (group.tensors().size() > 3 || Math.max(group.width(), group.height()) > 2) {
        throw new BadInputException(
            "update.type",
            "this update fits up to three tensors of one plaquette, which do not hold the term on '%s'. The simple and the variational update take any term"
                .formatted(term.name()));
      }
    }
    if (hamiltonian.conservation().isPresent() && !chainFit.takesBlocks()) {
      throw new BadInputException(
          "gauge.type",
          "this gauge takes dense tensors only. Drop state.symmetry, or take the gauge local");
    }
    Trotter.check(hamiltonian);
  }

  @Override
  public double largestTensor(Hamiltonian hamiltonian, int ancilla, FitSettings settings) {
    double outer = Math.pow(bondDimension, 3);
    double end =
        settings.tensors() == FitSettings.Tensors.WHOLE
            ? outer
            : Math.min(outer, (double) hamiltonian.dimension() * ancilla * bondDimension);
    return Math.pow(
        end
            * end
            * (hamiltonian.hasDiagonals() || !hamiltonian.wideTerms().isEmpty()
                ? bondDimension * bondDimension
                : 1),
        2);
  }

  private StateChange apply(
      Environment environment, List<Gate> layer, boolean realTime, FitSettings settings) {
    boolean singlePrecision = Shortcuts.of(environment).allowsSinglePrecision();
    List<Reduced> reduced =
        timer.time(
            "norm",
            () -> workers.map(layer, gate -> reduce(environment, gate, settings, singlePrecision)));
    List<Fitted> fitted =
        timer.time("fit", () -> workers.map(reduced, each -> fit(each, realTime, settings)));
    fitted.forEach(each -> listener.bondUpdated(each.report()));
    return change(environment.state(), fitted);
  }

  private Reduced reduce(
      Environment environment, Gate gate, FitSettings settings, boolean singlePrecision) {
    Densities closing = singlePrecision ? densities.rough() : densities;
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
    // Single precision has a narrow range.
    Frame frame =
        new Frame(Lists.transform(environment.frame(route.patch()).edges(), Tensor::normalized));
    Tensor density;
    if (route.length() == 2) {
      density = closing.link(frame, kets.get(0), kets.get(1));
    } else {
      Tensor fourth = state.tensor(route.patch().siteAt(state.cell(), 0, 1), route.heading());
      density =
          closing.plaquette(
              frame,
              List.of(
                  kets.get(0),
                  kets.get(1),
                  kets.get(2),
                  Densities.Ket.traced(fourth.normalized())));
    }

    List<Leg> legs = sites.stream().map(site -> site.core().leg(1)).toList();
    // The norm is the transpose, which for the Hermitian part is the conjugate.
    return new Reduced(
        gate, sites, new NormTensor(algebra, Bras.ofMatrix(density), legs), singlePrecision);
  }

  private Fitted fit(Reduced reduced, boolean realTime, FitSettings settings) {
    RegularisedFit.Fitted fitted =
        chainFit.fit(
            new RegularisedFit.Problem(
                reduced.chain(),
                reduced.gate(),
                reduced.norm(),
                reduced.singlePrecision(),
                realTime,
                settings));
    return new Fitted(reduced, fitted.chain(), fitted.report());
  }

  private StateChange change(Ipeps state, List<Fitted> layer) {
    UnitCell cell = state.cell();
    Map<Integer, Tensor> tensors = new HashMap<>();
    layer.forEach(fitted -> tensors.putAll(rebuilt(fitted.from(), fitted.chain())));
    Route route = layer.get(0).from().gate().route();
    if (route.length() == 2) {
      List<Link> links =
          layer.stream().map(fitted -> fitted.from().gate().route().link(0, cell)).toList();
      return new StateChange(List.of(new StateChange.Part(state.with(tensors), links)));
    }
    // An environment takes one axis at a time, so a diagonal gate reaches it through a state in
    // which only the first link is new. That state lacks what the gate sends round the corner, so
    // the first link is crossed again at the end.
    Map<Integer, Tensor> halfway = rebuilt(layer.get(0).from(), withOldEnd(layer.get(0)));
    halfway.remove(route.sites().get(2));
    List<Link> first = List.of(route.link(0, cell));
    return new StateChange(
        List.of(
            new StateChange.Part(state.with(halfway), first),
            new StateChange.Part(state.with(tensors), List.of(route.link(1, cell))),
            new StateChange.Part(state.with(tensors), first)));
  }

  /** The chain nearest to the fitted one that still has the old last core. */
  private Chain withOldEnd(Fitted fitted) {
    Tensor old = fitted.from().chain().core(2);
    Tensor now = fitted.chain().core(2);
    Tensor inverse = algebra.pseudoInverse(old.fused(1, 3), 1e-8);
    Tensor newToOld = algebra.multiply(now.fused(1, 3), inverse);
    return fitted
        .chain()
        .with(1, algebra.transform(fitted.chain().core(1), 3, newToOld.transpose()))
        .with(2, old);
  }

  private Map<Integer, Tensor> rebuilt(Reduced reduced, Chain chain) {
    Map<Integer, Tensor> tensors = new HashMap<>();
    for (int position = 0; position < chain.length(); position++) {
      Tensor tensor = reduced.sites().get(position).rebuilt(chain.core(position), algebra);
      tensors.put(reduced.gate().route().sites().get(position), tensor.normalized());
    }
    return tensors;
  }
}
