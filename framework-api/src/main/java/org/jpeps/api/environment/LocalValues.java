package org.jpeps.api.environment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Observable;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.Support;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;

/** The energy and the one-site expectation values of a state, as one environment sees them. */
public final class LocalValues {
  private final Hamiltonian hamiltonian;
  private final Environment environment;
  private final Densities densities;
  private final Map<Support, Tensor> known;
  private final List<Tensor> sites = new ArrayList<>();

  /** Computes the density matrix of every link, and of whatever else carries a term. */
  public LocalValues(Hamiltonian hamiltonian, Environment environment, Densities densities) {
    this(hamiltonian, environment, densities, new ConcurrentHashMap<>());
  }

  private LocalValues(
      Hamiltonian hamiltonian,
      Environment environment,
      Densities densities,
      Map<Support, Tensor> known) {
    this.hamiltonian = hamiltonian.following(environment.state());
    this.environment = environment;
    this.densities = densities;
    this.known = known;
    UnitCell cell = hamiltonian.cell();
    Set<Support> needed = new LinkedHashSet<>(cell.links());
    needed.addAll(hamiltonian.couplings().keySet());
    hamiltonian.wideTerms().forEach(term -> needed.add(term.group()));
    needed.removeAll(known.keySet());
    known.putAll(densities.on(environment, needed));
    for (int site : cell.sites()) {
      sites.add(
          Stream.of(Direction.values())
              .map(leg -> seenFrom(site, leg))
              .reduce(Tensor::plus)
              .orElseThrow()
              .times(0.25));
    }
  }

  /** The same state's values under the same model at another time, at little cost. */
  public LocalValues at(double time) {
    return new LocalValues(hamiltonian.at(time), environment, densities, known);
  }

  /** The expectation value of an operator in the Hamiltonian's frame. */
  public Complex expectation(PlacedTerm term) {
    if (term.group().isWide()) {
      PlacedTerm sorted = term.sorted(hamiltonian.cell());
      return sorted.operator().adjoint().inner(density(sorted.group()));
    }
    return term.onTensors(hamiltonian.lattice().sitesPerTensor())
        .adjoint()
        .inner(
            term.group()
                .pair(hamiltonian.cell())
                .map(this::density)
                .orElse(sites.get(term.group().site())));
  }

  /** The mean of an observable over all its copies in the plane. */
  public Complex mean(Observable observable) {
    return observable.averaged().stream()
        .map(this::expectation)
        .reduce(Complex.of(0), Complex::plus)
        .times(1.0 / observable.averaged().size());
  }

  /** The energy for each physical site. */
  public double energyPerSite() {
    double energy = withinTensors();
    for (Map.Entry<Pair, Tensor> coupling : hamiltonian.couplings().entrySet()) {
      energy += coupling.getValue().inner(density(coupling.getKey())).re();
    }
    for (PlacedTerm term : hamiltonian.wideTerms()) {
      energy += term.operator().inner(density(term.group())).re();
    }
    return energy / hamiltonian.physicalSites();
  }

  /** The part of {@link #energyPerSite} from what acts within tensors. */
  public double energyWithinTensors() {
    return withinTensors() / hamiltonian.physicalSites();
  }

  /** How far a link's density matrix lies from the product of those of its two ends. */
  public double correlation(Link link) {
    Tensor apart = sites.get(link.site()).kron(sites.get(link.other(hamiltonian.cell())));
    return density(link).minus(apart).norm();
  }

  /** The energy of one physical bond, without any field. */
  public double energy(Hamiltonian.BondTerm bond) {
    return bond.operator()
        .inner(bond.pair().map(this::density).orElse(sites.get(bond.site())))
        .re();
  }

  /**
   * The real part of an operator's expectation value at one place within one tensor, at its first
   * position in the cell and in the laboratory's frame.
   */
  public double expectation(String operator, int site, int place) {
    return expectation(operator, site, place, ownAngle(site));
  }

  /** The particles for each physical site. */
  public double particlesPerSite() {
    return mean((site, place, angle) -> expectation(Filling.NUMBER, site, place, angle));
  }

  /** The length of the vector of order components, at one place within one tensor. */
  public double order(int site, int place) {
    return order(site, place, ownAngle(site));
  }

  /** The mean of {@link #order} over the physical sites. */
  public double orderParameter() {
    return mean(this::order);
  }

  /** The mean over the physical sites of each of the model's observables. */
  public Map<String, Double> observables() {
    Map<String, Double> means = new LinkedHashMap<>();
    for (String name : hamiltonian.space().observables()) {
      means.put(name, mean((site, place, angle) -> expectation(name, site, place, angle)));
    }
    return means;
  }

  private double withinTensors() {
    double energy = 0;
    for (int site : hamiltonian.cell().sites()) {
      energy += hamiltonian.onSite(site).inner(sites.get(site)).re();
    }
    return energy;
  }

  private double ownAngle(int site) {
    return hamiltonian.frame().angle(hamiltonian.cell().x(site), hamiltonian.cell().y(site));
  }

  private double expectation(String operator, int site, int place, double angle) {
    Tensor matrix = hamiltonian.onTensor(hamiltonian.space().operator(operator), site, place);
    return hamiltonian.frame().seen(matrix, angle).inner(sites.get(site)).re();
  }

  private double order(int site, int place, double angle) {
    return Math.sqrt(
        hamiltonian.space().orderComponents().stream()
            .mapToDouble(component -> Math.pow(expectation(component, site, place, angle), 2))
            .sum());
  }

  /** Over the whole plane, in which a spiral turns each site through several angles. */
  private double mean(Value value) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int site : hamiltonian.cell().sites()) {
      for (double angle : hamiltonian.frame().anglesOf(hamiltonian.cell(), site)) {
        for (int place = 0; place < hamiltonian.lattice().sitesPerTensor(); place++) {
          values.accept(value.at(site, place, angle));
        }
      }
    }
    return values.getAverage();
  }

  @FunctionalInterface
  private interface Value {
    double at(int site, int place, double angle);
  }

  /** The density matrix of some sites, which is computed once. */
  public Tensor density(Support support) {
    if (!known.containsKey(support)) {
      known.putAll(densities.on(environment, List.of(support)));
    }
    return requireNonNull(known.get(support));
  }

  /** The density matrix of one tensor. */
  public Tensor siteDensity(int site) {
    return sites.get(site);
  }

  /** A site's density matrix, from that of the link on one of its legs. */
  private Tensor seenFrom(int site, Direction leg) {
    Link link = hamiltonian.cell().link(site, leg);
    int d = hamiltonian.dimension();
    Tensor both = density(link).reshape(d, d, d, d);
    Tensor tracedFirst =
        link.heading() == leg ? both.permute(1, 3, 0, 2) : both.permute(0, 2, 1, 3);
    Tensor blocks = tracedFirst.reshape(d * d, d, d);
    return IntStream.range(0, d)
        .mapToObj(i -> blocks.slice(0, i * (d + 1), i * (d + 1) + 1).reshape(d, d))
        .reduce(Tensor::plus)
        .orElseThrow();
  }
}
