package org.jpeps.api.model;

import com.google.common.collect.Streams;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

/** Which cells can have a given filling and magnetisation, from the basis states of their sites. */
record ChargeCounts(ModelOnLattice placed, Constraints constraints) {
  private static final int MOST_TENSORS = 256;

  /** Refuses what no site can have. */
  static void checkSites(ModelOnLattice placed, Constraints constraints) {
    constraints
        .filling()
        .or(constraints::meanFilling)
        .ifPresent(given -> given.check(placed.largestSpace()));
    if (constraints.magnetisation().isPresent()
        && !placed.space().operators().containsKey(Magnetisation.SPIN)) {
      throw new BadInputException(Magnetisation.KEY, "this model's sites have no spin");
    }
  }

  /** Whether some basis state of the cell has the totals. */
  private boolean holds(UnitCell cell) {
    int sites = cell.size() * placed.lattice().sitesPerTensor();
    OptionalInt particles =
        constraints.filling().map(given -> given.particles(sites)).orElse(OptionalInt.of(0));
    OptionalInt spin =
        constraints.magnetisation().map(given -> given.twice(sites)).orElse(OptionalInt.of(0));
    return particles.isPresent()
        && spin.isPresent()
        && totals(cell).contains(List.of(particles.getAsInt(), spin.getAsInt()));
  }

  /** A cell, or else the shortest row of its rectangles that has them. */
  UnitCell holding(UnitCell cell) {
    return Stream.concat(
            Stream.of(cell),
            IntStream.rangeClosed(1, MOST_TENSORS / (cell.width() * cell.height()))
                .mapToObj(copies -> UnitCell.rectangle(copies * cell.width(), cell.height())))
        .filter(this::holds)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    constraints.magnetisation().isPresent() ? Magnetisation.KEY : Filling.KEY,
                    "no cell of up to %d tensors can have %s. Write a fraction, such as 1/6, that the sites can reach"
                        .formatted(MOST_TENSORS, described())));
  }

  /** Refuses a cell that cannot have them, and names the first of some that can. */
  void check(UnitCell cell, Supplier<List<UnitCell>> usual) {
    if (!holds(cell)) {
      throw new BadInputException(
          "lattice.cell",
          "the %d sites of the cell %s cannot hold %s; %s would work"
              .formatted(
                  cell.size() * placed.lattice().sitesPerTensor(),
                  cell,
                  described(),
                  usual.get().get(0)));
    }
  }

  private String described() {
    return Stream.concat(
            constraints.filling().stream().map(given -> Filling.KEY + " = " + given.perSite()),
            constraints.magnetisation().stream()
                .map(given -> Magnetisation.KEY + " = " + given.perSite()))
        .collect(Collectors.joining(" and "));
  }

  /** Each is the number of particles and twice Sz, or 0 for what is not fixed. */
  private Set<List<Integer>> totals(UnitCell cell) {
    Set<List<Integer>> reached = Set.of(List.of(0, 0));
    for (int site : cell.sites()) {
      for (int place = 0; place < placed.lattice().sitesPerTensor(); place++) {
        List<Integer> numbers =
            levels(constraints.filling().map(any -> Filling.NUMBER), 1, cell, site, place);
        List<Integer> spins =
            levels(
                constraints.magnetisation().map(any -> Magnetisation.SPIN), 2, cell, site, place);
        Set<List<Integer>> next = new HashSet<>();
        for (List<Integer> total : reached) {
          Streams.forEachPair(
              numbers.stream(),
              spins.stream(),
              (n, s) -> next.add(List.of(total.get(0) + n, total.get(1) + s)));
        }
        reached = next;
      }
    }
    return reached;
  }

  private List<Integer> levels(
      Optional<String> name, int factor, UnitCell cell, int site, int place) {
    Optional<Tensor> operator =
        name.map(given -> placed.onSite(placed.space().operator(given), cell, site, place));
    return IntStream.range(0, placed.states(cell, site, place))
        .mapToObj(i -> operator.map(own -> (int) Math.round(factor * own.get(i, i).re())).orElse(0))
        .toList();
  }
}
