package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * A density that the charges of a state fix.
 *
 * @param perSite the particles for each physical site
 */
public record Filling(double perSite) {
  /** Where a configuration sets it. */
  public static final String KEY = "state.filling";

  /** The quantity that it counts. */
  public static final String NUMBER = "n";

  private static final int MOST_TENSORS = 256;

  /** The particles on so many sites, if that is a whole number. */
  public OptionalInt particles(int sites) {
    double count = perSite * sites;
    return Math.abs(count - Math.rint(count)) < 1e-9
        ? OptionalInt.of((int) Math.rint(count))
        : OptionalInt.empty();
  }

  /** The number of particles in each basis state of a tensor. */
  public static Spectrum counts(Hamiltonian hamiltonian, int site) {
    Tensor number =
        IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
            .mapToObj(
                place -> hamiltonian.onTensor(hamiltonian.space().operator(NUMBER), site, place))
            .reduce(Tensor::plus)
            .orElseThrow();
    return Spectrum.of(
        IntStream.range(0, hamiltonian.dimension())
            .mapToDouble(i -> number.get(i, i).re())
            .toArray());
  }

  /** exp(κN)|state⟩, for a pure state or a purification. */
  public static Ipeps withFugacity(Ipeps state, double exponent, Hamiltonian hamiltonian) {
    List<Tensor> scaled = new ArrayList<>();
    for (int site : state.cell().sites()) {
      Spectrum counts = counts(hamiltonian, site);
      double[] factors =
          IntStream.range(0, state.tensor(site).dimension(0))
              .mapToDouble(i -> Math.exp(exponent * counts.get(i / state.ancilla())))
              .toArray();
      scaled.add(state.tensor(site).scaled(0, Spectrum.of(factors)));
    }
    return state.withTensors(scaled).withWeights(state.weights());
  }

  /**
   * Refuses what the sites cannot hold.
   *
   * @throws BadInputException for {@link #KEY}
   */
  public void check(SiteSpace space) {
    if (!space.operators().containsKey(NUMBER)) {
      throw new BadInputException(KEY, "this model's sites hold no particles");
    }
    Tensor number = space.operator(NUMBER);
    double most =
        IntStream.range(0, space.dimension())
            .mapToDouble(state -> number.get(state, state).re())
            .max()
            .orElseThrow();
    if (perSite < 0 || perSite > most + 1e-9) {
      throw new BadInputException(
          KEY,
          "cannot be %s: a site of this model holds from 0 to %d particles"
              .formatted(perSite, Math.round(most)));
    }
  }

  /**
   * A cell, or else the shortest row of its rectangles, that holds a multiple of so many particles.
   */
  UnitCell holding(UnitCell cell, Lattice lattice, int multiple) {
    return Stream.concat(
            Stream.of(cell),
            IntStream.rangeClosed(1, MOST_TENSORS / (cell.width() * cell.height()))
                .mapToObj(copies -> UnitCell.rectangle(copies * cell.width(), cell.height())))
        .filter(
            tried ->
                particles(tried.size() * lattice.sitesPerTensor()).stream()
                    .anyMatch(count -> count % multiple == 0))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    KEY,
                    "no cell of up to %d tensors holds %s particles on each site. Write a fraction, such as 7/8"
                        .formatted(MOST_TENSORS, perSite)));
  }

  /** Spins must come in pairs, or the cell would be a magnet. */
  UnitCell usual(UnitCell cell, Lattice lattice, SiteSpace space) {
    return holding(cell, lattice, space.operators().containsKey("Sz") ? 2 : 1);
  }

  /**
   * Refuses a state that conserves n and has another density.
   *
   * @throws BadInputException for {@link #KEY}
   */
  public void check(Ipeps state, Lattice lattice) {
    int number = state.conservation().orElseThrow().names().indexOf(NUMBER);
    int sites = state.cell().size() * lattice.sitesPerTensor();
    int held =
        state.tensors().stream().mapToInt(tensor -> tensor.charge().values().get(number)).sum();
    if (state.ancilla() > 1 || !particles(sites).equals(OptionalInt.of(held))) {
      throw new BadInputException(
          KEY,
          "is %s, but the starting state has %s"
              .formatted(
                  perSite,
                  state.ancilla() > 1
                      ? "no definite density"
                      : held + " particles on " + sites + " sites"));
    }
  }
}
