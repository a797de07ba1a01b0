package org.jpeps.models.internal.meanfield;

import com.google.common.math.IntMath;
import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Order;
import org.jpeps.api.model.ProductStates.Candidate;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * No evolution changes the density of a conserved U(1) charge. So other densities must be starts of
 * their own: a product state in which a few tensors, far from each other, have another charge.
 */
final class DopedStates {
  /** The most that motion is taken to gain for each doped tensor, in units of the largest scale. */
  private static final double KINETIC = 1.75;

  /** Denser dopings than one in so many sites are the lattice's orders. */
  private static final int CLOSEST = 4;

  private static final double TIE = 1e-7;

  private final TensorAlgebra algebra;

  @Inject
  DopedStates(TensorAlgebra algebra) {
    this.algebra = algebra;
  }

  /** The lowest of some states, with 1, 2, 4, … tensors doped; none if no density is open. */
  List<Candidate> of(List<Candidate> offered, Hamiltonian hamiltonian) {
    if (hamiltonian.constraints().fixCharges()
        || hamiltonian.conservation().filter(own -> own.moduli().contains(0)).isEmpty()) {
      return List.of();
    }
    MeanFieldDescent descent = new MeanFieldDescent(algebra, hamiltonian);
    EnergyScale scale = EnergyScale.of(hamiltonian, algebra);
    Candidate undoped =
        offered.stream()
            .filter(candidate -> candidate.state().largestDimension() == 1)
            .reduce(
                UnrestrictedSearch.lower(
                    candidate -> descent.energyPerSite(vectors(candidate)), TIE * scale.largest()))
            .orElseThrow();
    List<Tensor> vectors = vectors(undoped);
    double energy = descent.energyPerSite(vectors);
    double gain = KINETIC * scale.largest();
    int sites = hamiltonian.physicalSites();
    List<Candidate> candidates = new ArrayList<>();
    for (int count = 1; count * CLOSEST <= sites && count <= vectors.size(); count *= 2) {
      List<Tensor> doped = new ArrayList<>(vectors);
      for (int site : spread(count, hamiltonian)) {
        cheapest(doped, site, descent, hamiltonian).ifPresent(other -> doped.set(site, other));
      }
      ProductState state = descent.settled(doped, OrderedStates.POLISHED);
      if (!doped.equals(vectors) && state.energyPerSite() < energy + gain * count / sites) {
        int common = IntMath.gcd(count, sites);
        candidates.add(
            new Candidate(
                "%s, doped by %d/%d".formatted(undoped.name(), count / common, sites / common),
                hamiltonian.charged(Ipeps.product(hamiltonian.cell(), state.vectors()))));
      }
    }
    return candidates;
  }

  private static List<Tensor> vectors(Candidate product) {
    return product.state().tensors().stream().map(tensor -> tensor.dense().reshape(-1, 1)).toList();
  }

  private static List<Integer> spread(int count, Hamiltonian hamiltonian) {
    return FockConfiguration.of(Order.UNIFORM, 0, hamiltonian)
        .doped(count, false, hamiltonian.cell())
        .occupations()
        .stream()
        .filter(occupation -> occupation.count() > 0)
        .map(occupation -> hamiltonian.cell().siteAt(occupation.x(), occupation.y()))
        .distinct()
        .toList();
  }

  /** The basis state of another U(1) charge that costs least on one site of the cell. */
  private static Optional<Tensor> cheapest(
      List<Tensor> vectors, int site, MeanFieldDescent descent, Hamiltonian hamiltonian) {
    Conservation conserved = hamiltonian.conservation().orElseThrow();
    int d = hamiltonian.dimension();
    List<Charge> charges = conserved.legOf(d).charges();
    Charge own =
        charges.get(
            IntStream.range(0, d)
                .filter(level -> vectors.get(site).get(level, 0).abs() > 0)
                .findFirst()
                .orElseThrow());
    return IntStream.range(0, d)
        .filter(level -> differInNumber(charges.get(level), own, conserved))
        .mapToObj(level -> Tensor.identity(d).slice(1, level, level + 1))
        .reduce(
            UnrestrictedSearch.lower(
                vector -> {
                  List<Tensor> changed = new ArrayList<>(vectors);
                  changed.set(site, vector);
                  return descent.energyPerSite(changed);
                },
                0));
  }

  private static boolean differInNumber(Charge first, Charge second, Conservation conserved) {
    List<Integer> change = first.minus(second).values();
    return IntStream.range(0, change.size())
        .anyMatch(i -> conserved.moduli().get(i) == 0 && change.get(i) != 0);
  }
}
