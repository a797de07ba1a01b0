package org.jpeps.models;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Finds a model's product state without knowing the model. Each of the lattice's orders is laid
 * into several planes and relaxed in its own mean field, and the lowest wins. A field cants it, an
 * anisotropy picks its plane, and sites that share a tensor may pair up.
 */
final class MeanField implements ProductStates {
  private static final String KEY = "state.initial.order";
  private static final int MAX_SWEEPS = 100;

  /** Relative gains below this count as ties, which go to the earlier and plainer candidate. */
  private static final double TIE = 1e-7;

  /** Angle 0 is the first axis. The offset frees an order that is balanced on a maximum. */
  private record Plane(int first, int second, double offset) {}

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
  MeanField(TensorAlgebra algebra, CoherentStates coherent) {
    this.algebra = algebra;
    this.coherent = coherent;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Optional<String> order) {
    if (order.isPresent()) {
      named(hamiltonian, order.get());
      return;
    }
    List<Order> fitting = fitting(hamiltonian);
    double lowest =
        fitting.stream()
            .mapToDouble(each -> classicalEnergy(hamiltonian, each))
            .min()
            .orElseThrow();
    for (Order other : hamiltonian.lattice().orders()) {
      UnitCell cell = cellFor(other, hamiltonian.lattice());
      if (!fitting.contains(other)
          && classicalEnergy(hamiltonian.on(cell), other) < lowest - TIE * Math.abs(lowest)) {
        throw new BadInputException(
            "lattice.cell",
            "this model favours the order '%s', which does not repeat as the cell %s does. lattice.cell = %s holds it; or insist with %s = %s"
                .formatted(other.name(), hamiltonian.cell(), cell, KEY, fitting.get(0).name()));
      }
    }
  }

  @Override
  public Ipeps lowest(Hamiltonian hamiltonian, Optional<String> order) {
    List<Order> allowed =
        order.map(name -> List.of(named(hamiltonian, name))).orElseGet(() -> fitting(hamiltonian));
    // A poor order can relax into the mirror image of a good one, and should not win that tie.
    List<Order> orders =
        allowed.stream()
            .map(each -> Map.entry(each, Math.round(classicalEnergy(hamiltonian, each) / TIE)))
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();

    List<Tensor> best = List.of();
    double lowest = Double.POSITIVE_INFINITY;
    for (Plane plane : PLANES) {
      for (Order candidate : orders) {
        List<Tensor> vectors = relaxed(hamiltonian, laidOut(hamiltonian, candidate, plane), 1e-5);
        double energy = energy(hamiltonian, vectors);
        if (energy + TIE * Math.abs(energy) < lowest) {
          best = vectors;
          lowest = energy;
        }
      }
    }
    // What is left of an excitation would entangle the links of a state that needs no entanglement.
    return Ipeps.product(hamiltonian.cell(), relaxed(hamiltonian, best, 1e-14));
  }

  private static List<Order> fitting(Hamiltonian hamiltonian) {
    Lattice lattice = hamiltonian.lattice();
    List<Order> orders =
        lattice.orders().stream()
            .filter(order -> order.fits(hamiltonian.cell(), lattice.sitesPerTensor()))
            .toList();
    return orders.isEmpty() ? List.of(Order.UNIFORM) : orders;
  }

  private static Order named(Hamiltonian hamiltonian, String typed) {
    Lattice lattice = hamiltonian.lattice();
    List<String> names = lattice.orders().stream().map(Order::name).toList();
    String name =
        Names.match(typed, names)
            .orElseThrow(
                () ->
                    new BadInputException(
                        KEY,
                        "this lattice has no order '"
                            + typed
                            + "'. "
                            + Names.suggest(typed, names)));
    Order order = lattice.orders().get(names.indexOf(name));
    if (!order.fits(hamiltonian.cell(), lattice.sitesPerTensor())) {
      UnitCell holding = cellFor(order, lattice);

      throw new BadInputException(
          KEY,
          "the order '%s' does not repeat as the cell %s does. lattice.cell = %s holds it"
              .formatted(name, hamiltonian.cell(), holding));
    }
    return order;
  }

  private static UnitCell cellFor(Order order, Lattice lattice) {
    return lattice.cells().stream()
        .filter(cell -> order.fits(cell, lattice.sitesPerTensor()))
        .findFirst()
        .orElseThrow();
  }

  /** For each tensor, in the best plane, without relaxing. */
  private double classicalEnergy(Hamiltonian hamiltonian, Order order) {
    return PLANES.stream()
            .mapToDouble(plane -> energy(hamiltonian, laidOut(hamiltonian, order, plane)))
            .min()
            .orElseThrow()
        / hamiltonian.cell().size();
  }

  private List<Tensor> laidOut(Hamiltonian hamiltonian, Order order, Plane plane) {
    SiteSpace space = hamiltonian.space();
    Tensor first = space.operator(space.axes().get(plane.first()));
    Tensor second = space.operator(space.axes().get(plane.second()));
    UnitCell cell = hamiltonian.cell();
    List<Tensor> vectors = new ArrayList<>();
    for (int site : cell.sites()) {
      vectors.add(
          coherent.maximising(
              hamiltonian.lattice(),
              place -> {
                double turns =
                    order.angles().turns(cell.x(site), cell.y(site), place) + plane.offset();
                return first.times(cosine(turns)).plus(second.times(cosine(turns - 0.25)));
              }));
    }
    return vectors;
  }

  /** Exactly zero at a quarter turn, so that a collinear order keeps its symmetry exactly. */
  private static double cosine(double turns) {
    double value = Math.cos(2 * Math.PI * turns);
    return Math.abs(value) < 1e-12 ? 0 : value;
  }

  /** Imaginary time, one tensor at a time in the field of the others. */
  private List<Tensor> relaxed(Hamiltonian hamiltonian, List<Tensor> start, double tolerance) {
    List<Tensor> vectors = new ArrayList<>(start);
    double change = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && change > tolerance; sweep++) {
      change = 0;
      for (int site : hamiltonian.cell().sites()) {
        Tensor field = hamiltonian.onSite(site).plus(neighboursField(hamiltonian, vectors, site));
        Eigh levels = algebra.eigh(field);
        double bottom = levels.values().get(levels.values().size() - 1);
        double spread = levels.values().get(0) - bottom;
        if (spread > 1e-12 * field.norm()) {
          Spectrum decay = levels.values().map(level -> Math.exp(-2 * (level - bottom) / spread));
          Tensor amplitudes = algebra.multiply(levels.vectors().adjoint(), vectors.get(site));
          Tensor next =
              algebra.multiply(levels.vectors(), amplitudes.scaled(0, decay)).normalized();
          change = Math.max(change, next.minus(vectors.get(site)).norm());
          vectors.set(site, next);
        }
      }
    }
    return vectors;
  }

  private Tensor neighboursField(Hamiltonian hamiltonian, List<Tensor> vectors, int site) {
    int d = hamiltonian.dimension();
    Tensor field = Tensor.zeros(d, d);
    for (Map.Entry<Pair, Tensor> coupling : hamiltonian.couplings().entrySet()) {
      int first = coupling.getKey().site();
      int second = coupling.getKey().other(hamiltonian.cell());
      Tensor operator = coupling.getValue().reshape(d, d, d, d);
      if (first == site) {
        field = field.plus(averaged(operator, vectors.get(second)));
      }
      if (second == site) {
        field = field.plus(averaged(operator.permute(1, 0, 3, 2), vectors.get(first)));
      }
    }
    return field;
  }

  /** A two-tensor operator with its second tensor in the given state. */
  private Tensor averaged(Tensor operator, Tensor column) {
    return algebra.contract("STst, Tx, tx -> Ss", operator, column.conj(), column);
  }

  private double energy(Hamiltonian hamiltonian, List<Tensor> vectors) {
    double energy = 0;
    for (int site : hamiltonian.cell().sites()) {
      Tensor shared = neighboursField(hamiltonian, vectors, site).times(0.5);
      Tensor vector = vectors.get(site);
      energy += vector.inner(algebra.multiply(hamiltonian.onSite(site).plus(shared), vector)).re();
    }
    return energy;
  }
}
