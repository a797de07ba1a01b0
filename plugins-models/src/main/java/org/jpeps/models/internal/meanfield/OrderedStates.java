package org.jpeps.models.internal.meanfield;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Lays the lattice's orders into several planes and relaxes each in its own mean field. A field
 * cants it, an anisotropy picks its plane, and sites that share a tensor may pair up.
 */
final class OrderedStates {
  /** Relative gains below this count as ties, which go to the earlier and plainer candidate. */
  private static final double TIE = 1e-7;

  private static final double LOOSE = 1e-5;

  /**
   * What is left of an excitation would entangle the links of a state that needs no entanglement.
   */
  static final double POLISHED = 1e-14;

  /** Angle 0 is the first axis. The offset frees an order that is balanced on a maximum. */
  record Plane(int first, int second, double offset) {}

  private static final List<Plane> PLANES =
      List.of(
          new Plane(2, 0, 0),
          new Plane(0, 2, 0),
          new Plane(2, 0, 0.1),
          new Plane(0, 1, 0),
          new Plane(1, 0, 0));

  private final TensorAlgebra algebra;
  private final CoherentStates coherent;

  @Inject
  OrderedStates(TensorAlgebra algebra, CoherentStates coherent) {
    this.algebra = algebra;
    this.coherent = coherent;
  }

  /** The lowest state that is reached from any of the orders, which must fit the cell. */
  ProductState lowest(Hamiltonian hamiltonian, List<Order> orders) {
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    List<Order> sorted = likeliestFirst(hamiltonian, orders);
    ProductState best =
        PLANES.stream()
            .flatMap(plane -> sorted.stream().map(order -> laidOut(hamiltonian, order, plane)))
            .map(start -> descent.settled(start, LOOSE))
            .reduce(
                (lowest, next) ->
                    isBelow(next.energyPerSite(), lowest.energyPerSite()) ? next : lowest)
            .orElseThrow();
    return descent.settled(best.vectors(), POLISHED);
  }

  /**
   * What an order reaches from each plane if it keeps its symmetry, by the axis that it starts on.
   */
  Map<String, ProductState> byAxis(Hamiltonian hamiltonian, Order order) {
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    Map<String, ProductState> states = new LinkedHashMap<>();
    for (int axis : List.of(2, 0, 1)) {
      List<Tensor> start = laidOut(hamiltonian, order, new Plane(axis, axis == 0 ? 2 : 0, 0));
      states.put(hamiltonian.space().axes().get(axis), descent.settledInStep(start, LOOSE));
    }
    return states;
  }

  static boolean isBelow(double energy, double other) {
    return energy < other - TIE * Math.abs(other);
  }

  /** A poor order can relax into the mirror image of a good one, and should not win that tie. */
  List<Order> likeliestFirst(Hamiltonian hamiltonian, List<Order> orders) {
    if (orders.size() == 1) {
      return orders;
    }
    Map<Order, Double> energies = Maps.toMap(orders, order -> classicalEnergy(hamiltonian, order));
    double tie = TIE * energies.values().stream().mapToDouble(Math::abs).max().orElseThrow();
    return orders.stream()
        .sorted(
            Comparator.comparingLong(
                order -> Math.round(requireNonNull(energies.get(order)) / tie)))
        .toList();
  }

  /** For each site, in the best plane, without relaxing. */
  double classicalEnergy(Hamiltonian hamiltonian, Order order) {
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    return PLANES.stream()
        .mapToDouble(plane -> descent.energyPerSite(laidOut(hamiltonian, order, plane)))
        .min()
        .orElseThrow();
  }

  List<Tensor> laidOut(Hamiltonian hamiltonian, Order order, Plane plane) {
    SiteSpace space = hamiltonian.space();
    Tensor first = space.operator(space.axes().get(plane.first()));
    Tensor second = space.operator(space.axes().get(plane.second()));
    UnitCell cell = hamiltonian.cell();
    List<Tensor> vectors = new ArrayList<>();
    for (int site : cell.sites()) {
      vectors.add(
          coherent.maximising(
              hamiltonian,
              site,
              place -> {
                double turns =
                    order.angles().turns(cell.x(site), cell.y(site), place) + plane.offset();
                return first.times(cosine(turns)).plus(second.times(cosine(turns - 0.25)));
              }));
    }
    return vectors;
  }

  /** Exactly zero at a quarter turn, so that a collinear order keeps its symmetry exactly. */
  static double cosine(double turns) {
    double value = Math.cos(2 * Math.PI * turns);
    return Math.abs(value) < 1e-12 ? 0 : value;
  }
}
