package org.jpeps.api.model;

import com.google.common.base.Suppliers;
import com.google.common.math.IntMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.model.BlochMatrix.Momentum;
import org.jpeps.api.model.FockState.Excitation;
import org.jpeps.api.state.Offset;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Eigh;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * What H does to a product state |0⟩ of the infinite plane, found without a network: its variance
 * and, if that vanishes, the energies of one and of two excited tensors. Above a vacuum these are
 * the one- and two-body problems.
 */
public final class ProductSpectrum {
  /** A state whose tensors are more mixed than this is not taken for a product. */
  private static final double MIXED = 1e-3;

  /** The largest matrix of a wide term on its tensors. */
  private static final int MOST_STATES = 4096;

  /** Wave vectors along each axis. It holds the corners of the square and the triangular zone. */
  private static final int GRID = 12;

  /** A wave vector at which no symmetry makes levels cross or matrix elements vanish. */
  private static final Momentum GENERIC = new Momentum(0.37, 0.23);

  /** How many tensors apart two excitations may be, and how many such pairs there are at most. */
  private static final int FARTHEST = 8;

  private static final int MOST_PAIRS = 4000;

  /**
   * A tensor with more excited levels than this enters pairs only with one of its sites changed.
   */
  private static final int MOST_LEVELS = 9;

  private final Hamiltonian hamiltonian;
  private final TensorAlgebra algebra;
  private final double impurity;
  private final FockHamiltonian fock;
  private final Supplier<BlochMatrix> singles;

  private ProductSpectrum(
      Hamiltonian hamiltonian, List<Tensor> vectors, double impurity, TensorAlgebra algebra) {
    this.hamiltonian = hamiltonian;
    this.algebra = algebra;
    this.impurity = impurity;
    this.fock = new FockHamiltonian(hamiltonian, vectors, algebra);
    this.singles = Suppliers.memoize(() -> new BlochMatrix(fock, singleStates(), algebra));
  }

  /**
   * That of the product of each tensor's likeliest state. Empty if the tensors are plainly
   * entangled, or if the tensors of a term have more than 4096 states.
   *
   * @param densities the density matrix of each site of the cell
   */
  public static Optional<ProductSpectrum> near(
      Hamiltonian hamiltonian, IntFunction<Tensor> densities, TensorAlgebra algebra) {
    List<Tensor> vectors = new ArrayList<>();
    double impurity = 0;
    for (int site : hamiltonian.cell().sites()) {
      Tensor density = densities.apply(site);
      Eigh levels = algebra.eigh(density.plus(density.adjoint()).times(0.5));
      Tensor vector = levels.leading(1).vectors();
      vectors.add(hamiltonian.conservation().map(own -> own.inOneSector(vector)).orElse(vector));
      impurity = Math.max(impurity, Math.abs(1 - levels.values().get(0)));
    }
    boolean tooWide =
        hamiltonian.wideTerms().stream()
            .anyMatch(
                term ->
                    IntMath.saturatedPow(hamiltonian.dimension(), term.group().tensors().size())
                        > MOST_STATES);
    return impurity > MIXED || tooWide
        ? Optional.empty()
        : Optional.of(new ProductSpectrum(hamiltonian, vectors, impurity, algebra));
  }

  /** The largest weight that a tensor's density matrix has outside |0⟩. */
  public double impurity() {
    return impurity;
  }

  /**
   * ⟨H²⟩ − ⟨H⟩² for each physical site, from the parts of H|0⟩ that excite at least so many
   * tensors. 1 gives the whole variance, and 2 the part that only entanglement can use.
   */
  public double variance(int fewestTensors) {
    return fock.onProductState().entrySet().stream()
            .filter(part -> part.getKey().excitations().size() >= fewestTensors)
            .mapToDouble(part -> Math.pow(part.getValue().abs(), 2))
            .sum()
        / hamiltonian.physicalSites();
  }

  /**
   * For an eigenstate, the least energy that one or two excited tensors add, at any wave vector. It
   * is an upper bound, so a negative one proves that |0⟩ is not the ground state. A filling admits
   * only excitations that keep the number of particles.
   */
  public double gap() {
    List<FockState> one = singleStates().stream().filter(this::keepsFixedCharges).toList();
    List<FockState> both =
        Stream.concat(one.stream(), pairStates().stream().filter(this::keepsFixedCharges)).toList();
    if (both.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    BlochMatrix single = one.isEmpty() ? singles.get() : new BlochMatrix(fock, one, algebra);
    BlochMatrix pair = new BlochMatrix(fock, both, algebra);
    Momentum k = bandMinimum(single);
    return Stream.of(
            k,
            new Momentum(2 * k.x(), 2 * k.y()),
            new Momentum(0, 0),
            new Momentum(1, 0),
            new Momentum(0, 1),
            new Momentum(1, 1))
        .distinct()
        .mapToDouble(pair::lowest)
        .reduce(one.isEmpty() ? Double.POSITIVE_INFINITY : single.lowest(k), Math::min);
  }

  /**
   * For an eigenstate, the variance of H in the lowest wave of one excited tensor. It is 0 if that
   * wave is exact, as a ferromagnet's magnon is, and otherwise says how strongly it is dressed.
   */
  public double varianceOfLowestWave() {
    return singles.get().varianceOfLowest(GENERIC);
  }

  /** The best point of a grid, and then of ever finer ones around it. */
  private static Momentum bandMinimum(BlochMatrix band) {
    Momentum best = new Momentum(0, 0);
    int reach = GRID / 2;
    for (double step = 2.0 / GRID; step > 1e-3; step /= 2, reach = 1) {
      Momentum centre = best;
      double lowest = band.lowest(centre);
      for (Offset point : square(reach)) {
        Momentum k = new Momentum(centre.x() + step * point.dx(), centre.y() + step * point.dy());
        double energy = band.lowest(k);
        best = energy < lowest ? k : best;
        lowest = Math.min(lowest, energy);
      }
    }
    return best;
  }

  private List<FockState> singleStates() {
    return origins().stream()
        .flatMap(at -> fock.excitations(at).stream())
        .map(each -> new FockState(List.of(each)))
        .toList();
  }

  /** The closest pairs. */
  private List<FockState> pairStates() {
    Offset here = new Offset(0, 0);
    List<FockState> pairs = new ArrayList<>();
    for (Offset apart : square(FARTHEST)) {
      if (apart.compareTo(here) > 0 && pairs.size() < MOST_PAIRS) {
        for (Offset at : origins()) {
          for (Excitation first : pairing(at)) {
            pairing(at.from(here.from(apart)))
                .forEach(second -> pairs.add(new FockState(List.of(first, second))));
          }
        }
      }
    }
    return pairs;
  }

  private List<Excitation> pairing(Offset at) {
    List<Excitation> all = fock.excitations(at);
    return all.size() <= MOST_LEVELS
        ? all
        : all.stream().filter(each -> sitesChanged(each) == 1).toList();
  }

  private long sitesChanged(Excitation excitation) {
    int states = hamiltonian.largestSpace().dimension();
    int ground = fock.groundLevel(excitation.at());
    return IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
        .map(place -> IntMath.pow(states, place))
        .filter(unit -> excitation.level() / unit % states != ground / unit % states)
        .count();
  }

  private boolean keepsFixedCharges(FockState state) {
    UnitCell cell = hamiltonian.cell();
    boolean used =
        !hamiltonian.constraints().fixCharges()
            || !hamiltonian.hasMixedSites()
            || state.excitations().stream()
                .allMatch(
                    each ->
                        hamiltonian
                                .usedStates(cell.siteAt(each.at().dx(), each.at().dy()))
                                .get(each.level())
                            > 0);
    return used
        && (hamiltonian.filling().isEmpty() || keeps(Filling.NUMBER, state))
        && (hamiltonian.constraints().magnetisation().isEmpty()
            || keeps(Magnetisation.SPIN, state));
  }

  private boolean keeps(String quantity, FockState state) {
    return state.excitations().stream()
            .mapToLong(
                each ->
                    twice(quantity, each.level()) - twice(quantity, fock.groundLevel(each.at())))
            .sum()
        == 0;
  }

  private long twice(String quantity, int level) {
    Tensor number = hamiltonian.largestSpace().operator(quantity);
    int states = hamiltonian.largestSpace().dimension();
    return IntStream.range(0, hamiltonian.lattice().sitesPerTensor())
        .map(place -> level / IntMath.pow(states, place) % states)
        .mapToLong(state -> Math.round(2 * number.get(state, state).re()))
        .sum();
  }

  private List<Offset> origins() {
    UnitCell cell = hamiltonian.cell();
    return cell.sites().stream().map(site -> new Offset(cell.x(site), cell.y(site))).toList();
  }

  /** The offsets up to a reach along each axis, the nearest first. */
  private static List<Offset> square(int reach) {
    int side = 2 * reach + 1;
    return IntStream.range(0, side * side)
        .mapToObj(i -> new Offset(i % side - reach, i / side - reach))
        .sorted(Comparator.comparingInt(at -> at.dx() * at.dx() + at.dy() * at.dy()))
        .toList();
  }
}
