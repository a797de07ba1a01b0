package org.jpeps.models.internal.meanfield;

import com.google.common.collect.Lists;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jpeps.api.Seed;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.models.internal.lattice.SmallCells;

/** Searches for product states that are none of the lattice's orders. */
final class UnrestrictedSearch {
  /** Loose, since a state is polished once it has proved to be of use. */
  private static final double TOLERANCE = 3e-3;

  private final TensorAlgebra algebra;
  private final OrderedStates ordered;
  private final Seed seed;

  @Inject
  UnrestrictedSearch(TensorAlgebra algebra, OrderedStates ordered, Seed seed) {
    this.algebra = algebra;
    this.ordered = ordered;
    this.seed = seed;
  }

  /** Each tensor in the ground state of what acts within it; at random, if that leaves a choice. */
  List<Tensor> disordered(Hamiltonian hamiltonian) {
    RandomGenerator random = seed.stream("disordered start");
    int d = hamiltonian.dimension();
    List<Tensor> vectors = new ArrayList<>();
    for (int site : hamiltonian.cell().sites()) {
      Eigh levels = algebra.eigh(hamiltonian.onSite(site).times(-1));
      Spectrum above = levels.values().map(level -> levels.values().get(0) - level);
      Tensor ground = levels.leading(d - above.rank(1e-9)).vectors();
      vectors.add(
          algebra
              .multiply(ground, Tensor.random(random, false, ground.dimension(1), 1))
              .normalized());
    }
    return hamiltonian
        .conservation()
        .map(conserved -> Lists.transform(vectors, conserved::inOneSector))
        .orElse(vectors);
  }

  /** The lowest that random starts relax to. A complex one must gain a margin, as it costs more. */
  ProductState fromRandom(Hamiltonian hamiltonian, double margin) {
    RandomGenerator random = seed.stream("mean field");
    List<List<Tensor>> starts = new ArrayList<>();
    for (boolean complex : List.of(false, false, true)) {
      starts.add(
          hamiltonian.cell().sites().stream()
              .map(site -> Tensor.random(random, complex, hamiltonian.dimension(), 1).normalized())
              .toList());
    }
    return lowest(hamiltonian, starts, margin);
  }

  /**
   * The lowest that is found on a cell. Random starts leave domain walls on a large one, so there
   * the smaller cells that it holds, and the spirals, give starts as well.
   */
  ProductState onCell(Hamiltonian hamiltonian, double margin) {
    UnitCell cell = hamiltonian.cell();
    ProductState found = fromRandom(hamiltonian, margin);
    if (cell.size() == 1 || hamiltonian.usualCells().contains(cell)) {
      return found;
    }
    List<Hamiltonian> small = SmallCells.allowing(hamiltonian);
    List<List<Tensor>> starts = new ArrayList<>();
    for (Hamiltonian each : small) {
      if (cell.holds(each.cell())) {
        starts.add(
            fromRandom(each, margin).on(cell).tensors().stream()
                .map(tensor -> tensor.reshape(-1, 1))
                .toList());
      }
    }
    starts.add(found.vectors());
    spirals(small).forEach(spiral -> starts.add(spiral.laidOn(cell)));
    return lowest(hamiltonian, starts, margin);
  }

  /**
   * About each axis, from each order laid across that axis; on the first of the small cells. A
   * symmetry allows none, nor do sites of several kinds.
   */
  List<Spirals.Found> spirals(List<Hamiltonian> small) {
    List<Spirals.Found> found = new ArrayList<>();
    for (Hamiltonian smallest :
        small.stream()
            .limit(1)
            .filter(dense -> dense.conservation().isEmpty() && !dense.hasMixedSites())
            .toList()) {
      List<Order> orders = smallest.lattice().orders();
      for (Spiral.Axis axis : List.of(Spiral.Axis.Y, Spiral.Axis.Z, Spiral.Axis.X)) {
        Spirals family = new Spirals(algebra, smallest, axis);
        OrderedStates.Plane across =
            new OrderedStates.Plane((axis.index() + 1) % 3, (axis.index() + 2) % 3, 0);
        for (Order order : smallest.physicalSites() == 1 ? List.of(Order.UNIFORM) : orders) {
          found.add(family.from(ordered.laidOut(smallest, order, across)));
        }
      }
    }
    return found;
  }

  /** Keeps the earlier of two, unless the later gains a margin. */
  static <T> BinaryOperator<T> lower(ToDoubleFunction<T> energy, double margin) {
    return (best, next) ->
        energy.applyAsDouble(next) < energy.applyAsDouble(best) - margin ? next : best;
  }

  private ProductState lowest(Hamiltonian hamiltonian, List<List<Tensor>> starts, double margin) {
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    return starts.stream()
        .map(start -> descent.settled(start, TOLERANCE))
        .reduce(lower(ProductState::energyPerSite, margin))
        .orElseThrow();
  }
}
