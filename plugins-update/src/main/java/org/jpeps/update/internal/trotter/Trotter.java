package org.jpeps.update.internal.trotter;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;

/** Splits a step into layers of gates. Those of one layer share no tensor, so they commute. */
public final class Trotter {

  private final TensorAlgebra algebra;

  /**
   * A run makes the same two steps over and over, and at small D their gates cost as much again.
   */
  private final Cache<StepKey, List<List<Gate>>> known =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(16).build();

  private record StepKey(Step step, Sites sites) {}

  /** What gates act on, and what they pass by. */
  private record Sites(Leg physical, List<Leg> ancillas) {}

  @Inject
  Trotter(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Refuses a cell on which a gate would have one tensor at both ends. */
  public static void check(Hamiltonian hamiltonian) {
    if (hamiltonian.takesGates()) {
      return;
    }
    UnitCell cell = hamiltonian.cell();
    String fault =
        hamiltonian
            .selfJoined()
            .map(
                pair ->
                    "a %s joins tensor %s to itself, and a gate needs two different tensors"
                        .formatted(
                            pair instanceof Link ? "link" : "diagonal term",
                            cell.label(pair.site())))
            .orElseGet(
                () ->
                    "the gate of the term on '%s' would meet one tensor twice"
                        .formatted(
                            hamiltonian.wideTerms().stream()
                                .filter(term -> term.group().walks(cell).isEmpty())
                                .findFirst()
                                .orElseThrow()
                                .name()));
    Optional<UnitCell> advised =
        hamiltonian
            .tryOn(UnitCell.rectangle(Math.max(2, cell.width()), Math.max(2, cell.height())))
            .filter(Hamiltonian::takesGates)
            .map(Hamiltonian::cell)
            .or(hamiltonian::cellForGates);
    throw new BadInputException(
        "lattice.cell",
        "on the cell %s %s. %s would work"
            .formatted(
                cell, fault, advised.map(larger -> "The cell " + larger).orElse("A larger cell")));
  }

  /**
   * The layers of one step, for tensors with the first index of a state's. At second order every
   * other step runs backwards, so that each pair of steps is a symmetric product and their
   * first-order errors cancel, with no more gates than at first order.
   *
   * <p>Where a gate has two routes, both get the same weight: one in the forward step and the other
   * in the backward step, or at first order half in each.
   */
  public List<List<Gate>> layers(Step step, Ipeps state) {
    return step.parts().stream().flatMap(part -> layersOfPart(part, state).stream()).toList();
  }

  private List<List<Gate>> layersOfPart(Step step, Ipeps state) {
    Sites sites =
        new Sites(
            state.physicalLeg(),
            state.tensors().stream()
                .map(tensor -> tensor.leg(0).split(state.physicalDimension()).get(1))
                .toList());
    Step alike = new Step(step.hamiltonian(), step.exponent(), step.order(), 2 - step.number() % 2);
    StepKey key = new StepKey(alike, sites);
    List<List<Gate>> layers = known.getIfPresent(key);
    if (layers == null) {
      layers = build(alike, sites);
      known.put(key, layers);
    }
    return layers;
  }

  private List<List<Gate>> build(Step step, Sites sites) {
    Hamiltonian hamiltonian = step.hamiltonian();
    UnitCell cell = hamiltonian.cell();
    boolean backward = step.order() == 2 && step.number() % 2 == 0;
    List<List<Gate>> layers = new ArrayList<>();
    for (List<Link> group : linkGroups(cell)) {
      layers.add(
          group.stream()
              .map(link -> onTensors(link, onLink(hamiltonian, link, step.exponent()), hamiltonian))
              .map(gate -> gate(gate, gate.group().offsets(), hamiltonian, sites))
              .toList());
    }
    List<PlacedTerm> terms = new ArrayList<>();
    hamiltonian
        .couplings()
        .forEach((pair, coupling) -> terms.add(onTensors(pair, coupling, hamiltonian)));
    terms.addAll(hamiltonian.wideTerms());
    List<PlacedTerm> longer =
        terms.stream().filter(term -> term.group().width() + term.group().height() > 3).toList();
    Routing routing =
        new Routing(cell, longer.isEmpty() ? List.of() : Lists.transform(terms, PlacedTerm::group));
    for (PlacedTerm term : longer) {
      List<List<Offset>> both = routing.walks(term.group());
      List<List<Offset>> walks =
          step.order() == 1 ? both : List.of(both.get(backward ? both.size() - 1 : 0));
      PlacedTerm gate = term.with(exp(term.operator(), step.exponent().times(1.0 / walks.size())));
      walks.forEach(walk -> layers.add(List.of(gate(gate, walk, hamiltonian, sites))));
    }
    return backward ? Lists.reverse(layers) : layers;
  }

  /** A matrix on a pair, as a term for which each tensor is one site. */
  private static PlacedTerm onTensors(Pair pair, Tensor matrix, Hamiltonian hamiltonian) {
    return new PlacedTerm(
        pair.toString(),
        new SiteGroup(
            pair.site(),
            List.of(new Offset(0, 0), new Offset(pair.dx(), pair.dy())),
            hamiltonian.dimension()),
        matrix,
        hamiltonian.largestSpace().leg().power(hamiltonian.lattice().sitesPerTensor()));
  }

  /** Links that leave one column in one direction go together, so one move renews them all. */
  static List<List<Link>> linkGroups(UnitCell cell) {
    List<List<Link>> groups = new ArrayList<>();
    for (Direction heading : List.of(Direction.EAST, Direction.SOUTH)) {
      for (List<Integer> column : cell.columns(heading)) {
        List<Link> waiting = new ArrayList<>();
        column.forEach(site -> waiting.add(new Link(site, heading)));
        while (!waiting.isEmpty()) {
          List<Link> group = disjoint(waiting, cell);
          groups.add(group);
          waiting.removeAll(group);
        }
      }
    }
    return groups;
  }

  private static List<Link> disjoint(List<Link> links, UnitCell cell) {
    Set<Integer> taken = new HashSet<>();
    List<Link> chosen = new ArrayList<>();
    for (Link link : links) {
      if (!taken.contains(link.site()) && !taken.contains(link.other(cell))) {
        Collections.addAll(taken, link.site(), link.other(cell));
        chosen.add(link);
      }
    }
    return chosen;
  }

  /**
   * Each of a tensor's four links takes a quarter of what acts within it, half before the coupling
   * and half after, which leaves the gate's rank that of the coupling. A link without a term still
   * gets its gate, whose truncation clears it of whatever it does not need.
   */
  private Tensor onLink(Hamiltonian hamiltonian, Link link, Complex exponent) {
    int d = hamiltonian.dimension();
    Complex share = exponent.times(1.0 / 8);
    Tensor within =
        exp(hamiltonian.onSite(link.site()), share)
            .kron(exp(hamiltonian.onSite(link.other(hamiltonian.cell())), share));
    Tensor coupling = hamiltonian.couplings().getOrDefault(link, Tensor.zeros(d * d, d * d));
    return algebra.contract("ab, bc, cd -> ad", within, exp(coupling, exponent), within);
  }

  /** A constant in H only scales the state, and a large one would overflow. */
  private Tensor exp(Tensor operator, Complex exponent) {
    Tensor gate = algebra.exp(operator.traceless(), exponent);
    if (!Double.isFinite(Math.pow(gate.norm(), 2))) {
      throw new NumericalException(
          "a gate overflows to NaN or infinity: the time step is far too long for this Hamiltonian. tau = auto follows it");
    }
    return gate;
  }

  /** Splits an operator along a walk. It passes by any other site, and the ancillas. */
  private Gate gate(PlacedTerm operator, List<Offset> walk, Hamiltonian hamiltonian, Sites sites) {
    int places = operator.group().isWide() ? hamiltonian.lattice().sitesPerTensor() : 1;
    Route route = Route.along(walk, operator.group(), hamiltonian.cell());
    List<Tensor> factors =
        operator
            .on(sites.physical().split(operator.group().dimension()).get(0))
            .factors(walk, places, algebra);
    return new Gate(
        route,
        Streams.zip(
                factors.stream(),
                route.sites().stream(),
                (factor, site) ->
                    algebra.contract(
                        "kSsl, Aa -> k(SA)(sa)l",
                        factor,
                        Blocks.identity(sites.ancillas().get(site))))
            .toList());
  }
}
