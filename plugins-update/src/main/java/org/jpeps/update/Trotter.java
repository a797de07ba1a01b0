package org.jpeps.update;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Step;

/** Splits a step into layers of gates. Those of one layer share no tensor, so they commute. */
final class Trotter {
  private final TensorAlgebra algebra;

  @Inject
  Trotter(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Refuses a cell on which a gate would have one tensor at both ends. */
  static void check(Hamiltonian hamiltonian) {
    hamiltonian
        .selfJoined()
        .ifPresent(
            pair -> {
              throw new BadInputException(
                  "lattice.cell",
                  ("on the cell %s a %s joins tensor %s to itself, and a gate needs two different"
                          + " tensors. The cell %s would work")
                      .formatted(
                          hamiltonian.cell(),
                          pair instanceof Link ? "link" : "diagonal term",
                          hamiltonian.cell().label(pair.site()),
                          cellThatWorks(hamiltonian.cell())));
            });
  }

  private static UnitCell cellThatWorks(UnitCell cell) {
    return UnitCell.rectangle(Math.max(2, cell.width()), Math.max(2, cell.height()));
  }

  /**
   * The layers of one step, for a state with an ancilla of this dimension. At second order every
   * other step runs backwards, so that each pair of steps is a symmetric product and their
   * first-order errors cancel, with no more gates than at first order.
   */
  List<List<Gate>> layers(Step step, int ancilla) {
    Hamiltonian hamiltonian = step.hamiltonian();
    List<List<Gate>> layers = new ArrayList<>();
    for (List<Link> group : linkGroups(hamiltonian.cell())) {
      layers.add(
          group.stream().map(link -> gate(hamiltonian, link, step.exponent(), ancilla)).toList());
    }
    return step.order() == 2 && step.number() % 2 == 0 ? Lists.reverse(layers) : layers;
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
   * Each of a tensor's four links takes a quarter of what acts within it. A link without a term
   * still gets its gate, whose truncation clears it of whatever it does not need.
   */
  private Gate gate(Hamiltonian hamiltonian, Link link, Complex exponent, int ancilla) {
    UnitCell cell = hamiltonian.cell();
    int d = hamiltonian.dimension();
    Tensor one = Tensor.identity(d);
    Tensor within =
        hamiltonian
            .onSite(link.site())
            .kron(one)
            .plus(one.kron(hamiltonian.onSite(link.other(cell))));
    Tensor coupling = hamiltonian.couplings().getOrDefault(link, Tensor.zeros(d * d, d * d));
    Tensor gate = algebra.exp(coupling.plus(within.times(0.25)), exponent).reshape(d, d, d, d);
    Tensor spectator = Tensor.identity(ancilla);
    return new Gate(
        Route.along(link, cell),
        algebra.contract("STst, Aa, Bb -> (SATB)(satb)", gate, spectator, spectator));
  }
}
