package org.jpeps.models.internal.meanfield;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jpeps.api.Seed;
import org.jpeps.api.model.Constraints;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * The lowest basis states of a cell at a fixed filling and magnetisation, by a descent from random
 * ones. Each move changes two sites and keeps the totals.
 *
 * <p>The energy is that of second-order perturbation theory in each term, which prefers the
 * neighbours that can exchange or hop.
 */
final class BasisStateSearch {
  private static final int STARTS = 24;
  private static final int MOST_PATTERNS = 4;

  /** Energies that differ by less, in units of the largest scale, are equal. */
  private static final double TIE = 1e-9;

  private final Hamiltonian hamiltonian;
  private final int places;
  private final double tie;
  private final RandomGenerator random;
  private final List<Table> tables = new ArrayList<>();

  /** By physical site and basis state, the number of particles and twice Sz; 0 where not fixed. */
  private final List<List<Totals>> charges = new ArrayList<>();

  /** A term's energy for each basis state of its physical sites. */
  private record Table(List<Integer> sites, Spectrum energies) {}

  private record Totals(int particles, int spin) {
    Totals plus(Totals other) {
      return new Totals(particles + other.particles, spin + other.spin);
    }
  }

  BasisStateSearch(Hamiltonian hamiltonian, EnergyScale scale, Seed seed) {
    this.hamiltonian = hamiltonian;
    this.places = hamiltonian.lattice().sitesPerTensor();
    this.tie = TIE * scale.largest();
    this.random = seed.stream("basis states");
    for (PlacedTerm term : hamiltonian.terms()) {
      tables.add(
          new Table(
              term.group().offsets().stream()
                  .map(
                      offset ->
                          places * term.group().siteAt(hamiltonian.cell(), offset) + offset.place())
                  .toList(),
              secondOrder(term.operator(), scale.largest())));
    }
    Constraints fixed = hamiltonian.constraints();
    for (int at = 0; at < hamiltonian.physicalSites(); at++) {
      int site = at;
      charges.add(
          IntStream.range(0, hamiltonian.states(site / places, site % places))
              .mapToObj(
                  state ->
                      new Totals(
                          fixed.filling().isPresent()
                              ? (int) Math.round(level(Filling.NUMBER, site, state))
                              : 0,
                          fixed.magnetisation().isPresent()
                              ? (int) Math.round(2 * level(Magnetisation.SPIN, site, state))
                              : 0))
              .toList());
    }
  }

  /** A column for each tensor, of the few lowest states that differ in energy. */
  List<List<Tensor>> lowest() {
    SortedMap<Long, int[]> byEnergy = new TreeMap<>();
    List<Set<Totals>> reachable = reachable();
    for (int start = 0; start < STARTS; start++) {
      int[] states = descended(anyState(reachable));
      byEnergy.putIfAbsent(Math.round(energy(states) / tie), states);
    }
    return byEnergy.values().stream().limit(MOST_PATTERNS).map(this::columns).toList();
  }

  /** For each count of sites, the totals that the first so many can have. */
  private List<Set<Totals>> reachable() {
    List<Set<Totals>> all = new ArrayList<>(List.of(Set.of(new Totals(0, 0))));
    for (List<Totals> site : charges) {
      all.add(
          requireNonNull(Iterables.getLast(all)).stream()
              .flatMap(sum -> site.stream().map(sum::plus))
              .collect(Collectors.toSet()));
    }
    return all;
  }

  private int[] anyState(List<Set<Totals>> reachable) {
    int[] states = new int[charges.size()];
    Totals left =
        new Totals(
            hamiltonian
                .filling()
                .map(given -> given.particles(states.length).orElseThrow())
                .orElse(0),
            hamiltonian
                .constraints()
                .magnetisation()
                .map(given -> given.twice(states.length).orElseThrow())
                .orElse(0));
    for (int site = states.length - 1; site >= 0; site--) {
      Totals rest;
      do {
        states[site] = random.nextInt(charges.get(site).size());
        Totals own = charges.get(site).get(states[site]);
        rest = new Totals(left.particles() - own.particles(), left.spin() - own.spin());
      } while (!reachable.get(site).contains(rest));
      left = rest;
    }
    return states;
  }

  private int[] descended(int[] start) {
    int[] best = start;
    double before;
    do {
      before = energy(best);
      for (int first = 0; first < best.length; first++) {
        for (int second = 0; second < first; second++) {
          best = bestChangeOf(first, second, best);
        }
      }
    } while (energy(best) < before - tie);
    return best;
  }

  private int[] bestChangeOf(int first, int second, int[] states) {
    Totals held =
        charges.get(first).get(states[first]).plus(charges.get(second).get(states[second]));
    int[] best = states;
    for (int one = 0; one < charges.get(first).size(); one++) {
      for (int other = 0; other < charges.get(second).size(); other++) {
        if (one != states[first]
            && charges.get(first).get(one).plus(charges.get(second).get(other)).equals(held)) {
          int[] changed = states.clone();
          changed[first] = one;
          changed[second] = other;
          best = energy(changed) < energy(best) - tie ? changed : best;
        }
      }
    }
    return best;
  }

  private double energy(int[] states) {
    double sum = 0;
    for (Table table : tables) {
      sum += table.energies().get(index(table.sites(), states));
    }
    return sum;
  }

  private int index(List<Integer> sites, int[] states) {
    int dimension = hamiltonian.largestSpace().dimension();
    int index = 0;
    for (int site : sites) {
      index = index * dimension + states[site];
    }
    return index;
  }

  private List<Tensor> columns(int[] states) {
    return hamiltonian.cell().sites().stream()
        .map(
            site ->
                index(IntStream.range(places * site, places * (site + 1)).boxed().toList(), states))
        .map(level -> Tensor.identity(hamiltonian.dimension()).slice(1, level, level + 1))
        .toList();
  }

  private double level(String operator, int site, int state) {
    return hamiltonian
        .onSite(hamiltonian.space().operator(operator), site / places, site % places)
        .get(state, state)
        .re();
  }

  /** With three times the largest scale for every denominator, as a Néel state has. */
  private static Spectrum secondOrder(Tensor term, double scale) {
    return Spectrum.of(
        IntStream.range(0, term.dimension(0))
            .mapToDouble(
                row -> {
                  double diagonal = term.get(row, row).re();
                  return diagonal
                      - (Math.pow(term.slice(0, row, row + 1).norm(), 2) - diagonal * diagonal)
                          / (3 * scale);
                })
            .toArray());
  }
}
