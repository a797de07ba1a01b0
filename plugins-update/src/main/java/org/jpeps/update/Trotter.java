package org.jpeps.update;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;

/** Splits a step into layers of gates. Those of one layer share no tensor, so they commute. */
final class Trotter {
  /** A gate's operator Schmidt values below this fraction of the first are rounding. */
  private static final double ROUNDING = 1e-14;

  private final TensorAlgebra algebra;

  /**
   * A run makes the same two steps over and over, and at small D their gates cost as much again.
   */
  private final Cache<Recipe, List<List<Gate>>> known =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(16).build();

  private record Recipe(Step step, int ancilla) {}

  @Inject
  Trotter(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Refuses a cell on which a gate would have one tensor at both ends. */
  static void check(Hamiltonian hamiltonian) {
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
   * The layers of one step, for a state with an ancilla of this dimension. At second order every
   * other step runs backwards, so that each pair of steps is a symmetric product and their
   * first-order errors cancel, with no more gates than at first order.
   *
   * <p>A diagonal has two routes, as may a wide term, and both get the same weight: one in the
   * forward step and the other in the backward step, or at first order half in each.
   */
  List<List<Gate>> layers(Step step, int ancilla) {
    Step alike = new Step(step.hamiltonian(), step.exponent(), step.order(), 2 - step.number() % 2);
    Recipe recipe = new Recipe(alike, ancilla);
    List<List<Gate>> layers = known.getIfPresent(recipe);
    if (layers == null) {
      layers = build(alike, ancilla);
      known.put(recipe, layers);
    }
    return layers;
  }

  private List<List<Gate>> build(Step step, int ancilla) {
    Hamiltonian hamiltonian = step.hamiltonian();
    UnitCell cell = hamiltonian.cell();
    boolean backward = step.order() == 2 && step.number() % 2 == 0;
    List<List<Gate>> layers = new ArrayList<>();
    for (List<Link> group : linkGroups(cell)) {
      layers.add(
          group.stream()
              .map(
                  link ->
                      gate(
                          Route.along(link, cell),
                          onLink(hamiltonian, link, step.exponent()),
                          ancilla))
              .toList());
    }
    hamiltonian
        .couplings()
        .forEach(
            (pair, coupling) -> {
              if (pair instanceof Diagonal diagonal) {
                int d = hamiltonian.dimension();
                Tensor matrix =
                    exp(coupling, step.exponent().times(step.order() / 2.0)).reshape(d, d, d, d);
                if (!backward) {
                  layers.add(List.of(gate(Route.fromFirstEnd(diagonal, cell), matrix, ancilla)));
                }
                if (backward || step.order() == 1) {
                  layers.add(
                      List.of(
                          gate(
                              Route.fromSecondEnd(diagonal, cell),
                              matrix.permute(1, 0, 3, 2),
                              ancilla)));
                }
              }
            });
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      wideGates(term, step, backward, ancilla).forEach(gate -> layers.add(List.of(gate)));
    }
    return backward ? Lists.reverse(layers) : layers;
  }

  private List<Gate> wideGates(PlacedTerm term, Step step, boolean backward, int ancilla) {
    UnitCell cell = step.hamiltonian().cell();
    List<List<Offset>> both = mostUnlike(term.group().walks(cell));
    List<List<Offset>> walks =
        step.order() == 1 ? both : List.of(both.get(backward ? both.size() - 1 : 0));
    PlacedTerm gate = term.with(exp(term.operator(), step.exponent().times(1.0 / walks.size())));
    return walks.stream()
        .map(Route::directed)
        .map(
            walk ->
                passingAncillas(
                    Route.along(walk, term.group(), cell),
                    gate.factors(walk, step.hamiltonian().lattice().sitesPerTensor(), algebra),
                    ancilla))
        .toList();
  }

  /**
   * The first walk and the one that strays furthest from it, so that no side of a term is favoured.
   */
  private static List<List<Offset>> mostUnlike(List<List<Offset>> walks) {
    List<Offset> first = walks.get(0);
    return Stream.of(
            first,
            Collections.min(
                walks,
                Comparator.comparingInt(
                    walk -> Sets.intersection(links(walk), links(first)).size())))
        .distinct()
        .toList();
  }

  private static Set<Set<Offset>> links(List<Offset> walk) {
    return Streams.zip(walk.stream(), walk.stream().skip(1), (from, to) -> Set.of(from, to))
        .collect(Collectors.toSet());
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
    return algebra
        .contract("ab, bc, cd -> ad", within, exp(coupling, exponent), within)
        .reshape(d, d, d, d);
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

  /** Splits an operator on a route's two ends. It passes by any site between, and the ancillas. */
  private Gate gate(Route route, Tensor ends, int ancilla) {
    int d = ends.dimension(0);
    Svd all = algebra.svd(algebra.contract("STst -> (Ss)(Tt)", ends));
    int rank = all.values().rank(ROUNDING);
    Svd svd = all.leading(rank);
    List<Tensor> factors = new ArrayList<>();
    factors.add(svd.leftHalf().reshape(1, d, d, rank));
    if (route.length() == 3) {
      factors.add(algebra.contract("kl, Ss -> kSsl", Tensor.identity(rank), Tensor.identity(d)));
    }
    factors.add(svd.rightHalf().reshape(rank, d, d, 1));
    return passingAncillas(route, factors, ancilla);
  }

  private Gate passingAncillas(Route route, List<Tensor> factors, int ancilla) {
    Tensor spectator = Tensor.identity(ancilla);
    return new Gate(
        route,
        factors.stream()
            .map(factor -> algebra.contract("kSsl, Aa -> k(SA)(sa)l", factor, spectator))
            .toList());
  }
}
