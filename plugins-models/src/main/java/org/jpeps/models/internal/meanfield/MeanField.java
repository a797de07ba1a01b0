package org.jpeps.models.internal.meanfield;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.Names;
import org.jpeps.api.Workers;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.models.internal.lattice.SmallCells;

/** Finds a model's product states without knowing the model. */
final class MeanField implements ProductStates {
  private static final String KEY = "state.initial.order";

  /** What a state without a name must gain, in units of the smallest energy that matters. */
  private static final double GAIN = 1e-4;

  /** The most that entanglement is taken to make up for, in units of the largest scale. */
  private static final double FLUCTUATIONS = 0.2;

  private final TensorAlgebra algebra;
  private final OrderedStates ordered;
  private final UnrestrictedSearch unnamed;
  private final Workers workers;

  @Inject
  MeanField(
      TensorAlgebra algebra, OrderedStates ordered, UnrestrictedSearch unnamed, Workers workers) {
    this.algebra = algebra;
    this.ordered = ordered;
    this.unnamed = unnamed;
    this.workers = workers;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Optional<String> order) {
    if (order.isPresent()) {
      named(hamiltonian, order.get());
      return;
    }
    if (hamiltonian.frame().spiral().isPresent() || hamiltonian.conservation().isPresent()) {
      return;
    }
    List<Order> fitting = fitting(hamiltonian);
    double classical =
        fitting.stream()
            .mapToDouble(each -> ordered.classicalEnergy(hamiltonian, each))
            .min()
            .orElseThrow();
    for (Order other : hamiltonian.lattice().orders()) {
      if (fitting.contains(other)) {
        continue;
      }
      Hamiltonian holding = hamiltonian.on(cellFor(other, hamiltonian));
      if (OrderedStates.isBelow(ordered.classicalEnergy(holding, other), classical)
          && OrderedStates.isBelow(
              ordered.lowest(holding, List.of(other)).energyPerSite(),
              onOwnCell(hamiltonian).energyPerSite())) {
        throw new BadInputException(
            "lattice.cell",
            "this model favours the order '%s', which does not repeat as the cell %s does. lattice.cell = %s holds it; or insist with %s = %s"
                .formatted(
                    other.name(), hamiltonian.cell(), holding.cell(), KEY, fitting.get(0).name()));
      }
    }
  }

  @Override
  public Ipeps lowest(Hamiltonian hamiltonian, Optional<String> order) {
    return hamiltonian.charged(
        order
            .map(name -> ordered.lowest(hamiltonian, List.of(named(hamiltonian, name))))
            .orElseGet(() -> onOwnCell(hamiltonian))
            .on(hamiltonian.cell()));
  }

  /**
   * Each order relaxes on the smallest cell that it fits, where it cannot turn into another. What
   * mean field ranks a little higher may still win, so its other axes are offered too.
   */
  @Override
  public List<Candidate> candidates(Hamiltonian hamiltonian) {
    UnitCell cell = hamiltonian.cell();
    EnergyScale scale = EnergyScale.of(hamiltonian, algebra);
    List<Order> orders = ordered.likeliestFirst(hamiltonian, fitting(hamiltonian));
    Map<Order, Hamiltonian> tightest =
        Maps.toMap(orders, order -> SmallCells.tightest(hamiltonian, order));
    Map<String, ProductState> states = new LinkedHashMap<>();
    tightest.forEach(
        (order, tight) -> states.put(order.name(), ordered.lowest(tight, List.of(order))));
    double lowest =
        states.values().stream().mapToDouble(ProductState::energyPerSite).min().orElseThrow();
    BiConsumer<String, ProductState> addIfNew =
        (name, state) -> {
          DoublePredicate alike =
              energy -> Math.abs(energy - state.energyPerSite()) < GAIN * scale.smallest();
          if (state.energyPerSite() < lowest + FLUCTUATIONS * scale.largest()
              && states.values().stream()
                  .mapToDouble(ProductState::energyPerSite)
                  .noneMatch(alike)) {
            states.put(name, state);
          }
        };
    tightest.forEach(
        (order, tight) ->
            ordered
                .byAxis(tight, order)
                .forEach((axis, state) -> addIfNew.accept(order.name() + " along " + axis, state)));
    unnamedBelow(lowest, hamiltonian).ifPresent(state -> states.put(Candidate.MEAN_FIELD, state));
    List<Candidate> candidates = new ArrayList<>();
    states.forEach(
        (name, state) -> candidates.add(new Candidate(name, hamiltonian.charged(state.on(cell)))));
    candidates.add(
        new Candidate(
            "disordered",
            hamiltonian.charged(Ipeps.product(cell, unnamed.disordered(hamiltonian)))));
    return candidates;
  }

  @Override
  public Optional<Spiral> spiral(Hamiltonian hamiltonian, Optional<Spiral.Axis> axis) {
    double margin = margin(hamiltonian);
    return unnamed.spirals(SmallCells.allowing(hamiltonian)).stream()
        .filter(
            found ->
                axis.map(found.spiral().axis()::equals)
                    .orElseGet(() -> isConserved(found.spiral(), hamiltonian)))
        .reduce(UnrestrictedSearch.lower(Spirals.Found::energyPerSite, margin))
        .map(Spirals.Found::spiral);
  }

  @Override
  public Optional<Doubt> beyond(Hamiltonian hamiltonian) {
    double margin = margin(hamiltonian);
    Hamiltonian atRest = hamiltonian.unturned();
    List<Hamiltonian> small = SmallCells.allowing(atRest);
    List<Hamiltonian> tried = new ArrayList<>(List.of(hamiltonian));
    hamiltonian
        .usualCells()
        .forEach(
            cell ->
                atRest
                    .tryOn(cell)
                    .filter(usual -> !usual.equals(hamiltonian))
                    .ifPresent(tried::add));
    Optional<ProductState> larger =
        workers
            .map(
                small.stream()
                    .filter(
                        each -> tried.stream().noneMatch(known -> known.cell().holds(each.cell())))
                    .toList(),
                each -> unnamed.fromRandom(each, margin))
            .stream()
            .reduce(UnrestrictedSearch.lower(ProductState::energyPerSite, margin));
    Optional<Spirals.Found> spiral =
        unnamed.spirals(small).stream()
            .reduce(UnrestrictedSearch.lower(Spirals.Found::energyPerSite, margin));
    double ofLarger = larger.map(ProductState::energyPerSite).orElse(Double.POSITIVE_INFINITY);
    double ofSpiral = spiral.map(Spirals.Found::energyPerSite).orElse(Double.POSITIVE_INFINITY);
    double lowest = Double.POSITIVE_INFINITY;
    for (Hamiltonian known : tried) {
      lowest = Math.min(lowest, onOwnCell(known).energyPerSite());
      if (Math.min(ofLarger, ofSpiral) > lowest - margin) {
        return Optional.empty();
      }
    }
    return Optional.of(
        ofSpiral < ofLarger + margin
            ? CellDoubts.of(
                spiral.orElseThrow(),
                isConserved(spiral.orElseThrow().spiral(), atRest),
                lowest,
                hamiltonian)
            : CellDoubts.of(larger.orElseThrow(), lowest, hamiltonian));
  }

  /** Whether H keeps its form under every turn about a spiral's axis. */
  private boolean isConserved(Spiral spiral, Hamiltonian hamiltonian) {
    return hamiltonian.tryTurned(spiral, true, algebra).isPresent();
  }

  private ProductState onOwnCell(Hamiltonian hamiltonian) {
    ProductState named = ordered.lowest(hamiltonian, fitting(hamiltonian));
    return unnamedBelow(named.energyPerSite(), hamiltonian).orElse(named);
  }

  private Optional<ProductState> unnamedBelow(double energy, Hamiltonian hamiltonian) {
    double margin = margin(hamiltonian);
    return Optional.of(unnamed.onCell(hamiltonian, margin))
        .filter(state -> state.energyPerSite() < energy - margin)
        .map(
            state ->
                new MeanFieldDescent(algebra, hamiltonian)
                    .settled(state.vectors(), OrderedStates.POLISHED));
  }

  private double margin(Hamiltonian hamiltonian) {
    return GAIN * EnergyScale.of(hamiltonian, algebra).smallest();
  }

  static List<Order> fitting(Hamiltonian hamiltonian) {
    Lattice lattice = hamiltonian.lattice();
    List<Order> orders =
        lattice.orders().stream()
            .filter(order -> order.fits(hamiltonian.cell(), lattice.sitesPerTensor()))
            .toList();
    return orders.isEmpty() ? List.of(Order.UNIFORM) : orders;
  }

  static Order named(Hamiltonian hamiltonian, String typed) {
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
      UnitCell holding = cellFor(order, hamiltonian);

      throw new BadInputException(
          KEY,
          "the order '%s' does not repeat as the cell %s does. lattice.cell = %s holds it"
              .formatted(name, hamiltonian.cell(), holding));
    }
    return order;
  }

  /** The first usual cell that holds an order, and if possible the gates too. */
  private static UnitCell cellFor(Order order, Hamiltonian hamiltonian) {
    List<UnitCell> fitting =
        hamiltonian.usualCells().stream()
            .filter(cell -> order.fits(cell, hamiltonian.lattice().sitesPerTensor()))
            .toList();
    return fitting.stream()
        .filter(cell -> hamiltonian.unturned().on(cell).takesGates())
        .findFirst()
        .orElse(fitting.get(0));
  }
}
