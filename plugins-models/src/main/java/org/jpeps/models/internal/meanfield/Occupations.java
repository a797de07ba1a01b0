package org.jpeps.models.internal.meanfield;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.Seed;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.ProductStates;
import org.jpeps.api.model.SiteSpace;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Product states of particles. Hopping has no mean field, so these are laid out rather than found:
 * the lattice's orders, of spin and of charge, and at a filling also stripes.
 */
final class Occupations implements ProductStates {
  /** The most that hopping is taken to make up for, in units of the largest scale. */
  private static final double KINETIC = 0.5;

  /** The share of a tensor that opens its links to pairs. */
  private static final double PAIRS = 0.3;

  private final TensorAlgebra algebra;
  private final CoherentStates coherent;
  private final Seed seed;

  @Inject
  Occupations(TensorAlgebra algebra, CoherentStates coherent, Seed seed) {
    this.algebra = algebra;
    this.coherent = coherent;
    this.seed = seed;
  }

  @Override
  public void check(Hamiltonian hamiltonian, Optional<String> order) {
    if (order.isPresent()) {
      lowest(hamiltonian, order);
    }
  }

  @Override
  public Ipeps lowest(Hamiltonian hamiltonian, Optional<String> order) {
    Map<String, ProductState> states = states(hamiltonian);
    String name =
        order
            .map(
                typed ->
                    Names.match(typed, states.keySet())
                        .orElseThrow(
                            () ->
                                new BadInputException(
                                    "state.initial.order",
                                    "the cell %s holds no order '%s' of this model. %s"
                                        .formatted(
                                            hamiltonian.cell(),
                                            typed,
                                            Names.suggest(typed, states.keySet())))))
            .orElseGet(() -> lowestOf(states));
    return hamiltonian.charged(requireNonNull(states.get(name)).on(hamiltonian.cell()));
  }

  /**
   * No gate changes the number of particles, so where that is free, some starts must have no
   * definite one.
   */
  @Override
  public List<Candidate> candidates(Hamiltonian hamiltonian) {
    Map<String, ProductState> states = states(hamiltonian);
    String lowest = lowestOf(states);
    double highest =
        requireNonNull(states.get(lowest)).energyPerSite()
            + KINETIC * EnergyScale.of(hamiltonian, algebra).largest();
    List<Candidate> candidates = new ArrayList<>();
    Maps.filterValues(states, state -> state.energyPerSite() <= highest)
        .forEach(
            (name, state) ->
                candidates.add(
                    name.equals(lowest) ? 0 : candidates.size(),
                    new Candidate(name, hamiltonian.charged(state.on(hamiltonian.cell())))));
    if (hamiltonian.hasFermions()
        && !hamiltonian.conservation().orElseThrow().names().contains(Filling.NUMBER)) {
      candidates.addAll(Lists.transform(List.copyOf(candidates), this::withPairs));
    }
    return candidates;
  }

  private Candidate withPairs(Candidate plain) {
    RandomGenerator random = seed.stream("pairs");
    Ipeps padded = plain.state().padded(2);
    return new Candidate(
        plain.name() + " with pairs",
        padded.withTensors(
            padded.tensors().stream()
                .map(
                    tensor ->
                        tensor.plusMultiple(
                            PAIRS, Blocks.randomLike(random, false, tensor).normalized()))
                .toList()));
  }

  /** Of equals, the earliest. */
  private static String lowestOf(Map<String, ProductState> states) {
    return states.entrySet().stream()
        .reduce(
            (best, next) ->
                OrderedStates.isBelow(
                        next.getValue().energyPerSite() + 1e-12, best.getValue().energyPerSite())
                    ? next
                    : best)
        .orElseThrow()
        .getKey();
  }

  /** The lowest of each name. */
  private Map<String, ProductState> states(Hamiltonian hamiltonian) {
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    Map<String, ProductState> states = new LinkedHashMap<>();
    if (hamiltonian.constraints().magnetisation().isPresent() || hamiltonian.hasMixedSites()) {
      for (List<Tensor> vectors :
          new BasisStateSearch(hamiltonian, EnergyScale.of(hamiltonian, algebra), seed).lowest()) {
        states.put(
            "pattern " + (states.size() + 1), descent.settled(vectors, OrderedStates.POLISHED));
      }
      return states;
    }
    Set<List<?>> seen = new HashSet<>();
    for (FockConfiguration configuration : seatings(hamiltonian)) {
      List<Tensor> vectors =
          Lists.partition(configuration.occupations(), hamiltonian.lattice().sitesPerTensor())
              .stream()
              .map(
                  occupations ->
                      coherent.maximising(
                          hamiltonian,
                          0,
                          place -> favouring(occupations.get(place), hamiltonian.space())))
              .toList();
      if (seen.add(Lists.transform(vectors, vector -> Doubles.asList(vector.toArray())))) {
        states.merge(
            configuration.name(),
            descent.settled(vectors, OrderedStates.POLISHED),
            UnrestrictedSearch.lower(ProductState::energyPerSite, 1e-12));
      }
    }
    return states;
  }

  private static List<FockConfiguration> seatings(Hamiltonian hamiltonian) {
    boolean spinful = hasSpin(hamiltonian.space());
    int most =
        (int) Math.round(Doubles.max(hamiltonian.space().operator(Filling.NUMBER).toArray()));
    List<Order> orders = MeanField.fitting(hamiltonian);
    List<FockConfiguration> seatings = new ArrayList<>();
    if (spinful && hamiltonian.filling().isEmpty()) {
      orders.forEach(order -> seatings.add(FockConfiguration.of(order, 1, hamiltonian)));
    }
    for (Order order : orders) {
      FockConfiguration ordered = FockConfiguration.of(order, 1, hamiltonian);
      String name = spinful ? order.name() + " of charge" : order.name();
      Collections.addAll(
          seatings, ordered.inCharge(name, most, 0), ordered.inCharge(name, 0, most));
    }
    if (hamiltonian.filling().isEmpty()) {
      return seatings;
    }
    Filling filling = hamiltonian.filling().get();
    int particles = filling.particles(hamiltonian.physicalSites()).orElseThrow();
    seatings.removeIf(
        configuration ->
            configuration.occupations().stream().mapToInt(FockConfiguration.Occupation::count).sum()
                != particles);
    int usual = (int) Math.floor(filling.perSite() + 0.5);
    int excess = particles - usual * hamiltonian.physicalSites();
    UnitCell cell = hamiltonian.cell();
    if (!spinful) {
      seatings.add(
          new FockConfiguration(
              "spread",
              FockConfiguration.of(Order.UNIFORM, usual, hamiltonian)
                  .doped(excess, false, cell)
                  .occupations()));
      return seatings;
    }
    seatings.addAll(
        0,
        orders.stream()
            .map(order -> FockConfiguration.of(order, usual, hamiltonian).doped(excess, true, cell))
            .toList());
    FockConfiguration first = FockConfiguration.of(orders.get(0), usual, hamiltonian);
    int column = hamiltonian.physicalSites() / cell.width();
    first
        .striped("half-filled stripes", excess, 2 * Math.abs(excess) / column, cell)
        .ifPresent(seatings::add);
    first
        .striped("filled stripes", excess, Math.abs(excess) / column, cell)
        .ifPresent(seatings::add);
    return seatings;
  }

  /** An operator whose highest state is that of a seat. */
  private Tensor favouring(FockConfiguration.Occupation occupation, SiteSpace space) {
    Tensor surplus =
        space
            .operator(Filling.NUMBER)
            .plusMultiple(-occupation.count(), Tensor.identity(space.dimension()));
    Tensor counted = algebra.multiply(surplus, surplus).times(-2);
    return hasSpin(space) && occupation.count() == 1
        ? counted
            .plusMultiple(OrderedStates.cosine(occupation.turns()), space.operator("Sz"))
            .plusMultiple(OrderedStates.cosine(occupation.turns() - 0.25), space.operator("Sx"))
        : counted;
  }

  private static boolean hasSpin(SiteSpace space) {
    return space.operators().keySet().containsAll(List.of("Sx", "Sz"));
  }
}
