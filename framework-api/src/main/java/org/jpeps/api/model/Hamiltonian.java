package org.jpeps.api.model;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.Support;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jspecify.annotations.Nullable;

/**
 * A model's terms laid onto the tensors of a unit cell, at one time. Algorithms see only this: an
 * operator on each tensor, one on each pair of tensors that a term joins, and the {@link
 * #wideTerms}. Operators are real unless they cannot be.
 */
public final class Hamiltonian {
  private final ModelOnLattice placed;
  private final SiteSpace space;
  private final Lattice lattice;
  private final UnitCell cell;
  private final TurningFrame frame;
  private final Supplier<List<UnitCell>> usualCells;
  private final List<PlacedTerm> terms;
  private final List<Tensor> onSite = new ArrayList<>();
  private final Map<Pair, Coupling> couplings = new LinkedHashMap<>();
  private final List<PlacedTerm> wideTerms = new ArrayList<>();

  /**
   * All that acts on one physical bond.
   *
   * @param bond the bond
   * @param site the tensor in which it starts
   * @param pair the two tensors that it joins; empty if it lies within one
   * @param operator the sum of its terms, as a matrix on the pair or the single tensor
   */
  public record BondTerm(Bond bond, int site, Optional<Pair> pair, Tensor operator) {}

  /**
   * Lays out a model, as it is at t = 0.
   *
   * @throws BadInputException if a term names a bond that the lattice lacks or has the wrong size,
   *     if the sum is not Hermitian, or if the lattice or a coefficient does not repeat as the cell
   *     does
   */
  public Hamiltonian(Model model, Lattice lattice, UnitCell cell) {
    this(new ModelOnLattice(model, lattice, 0), cell, TurningFrame.AT_REST, null);
  }

  private Hamiltonian(
      ModelOnLattice placed,
      UnitCell cell,
      TurningFrame frame,
      @Nullable Supplier<List<UnitCell>> usualCells) {
    this.placed = placed;
    this.frame = frame;
    this.space = placed.space();
    this.lattice = placed.lattice();
    this.cell = cell;
    this.usualCells =
        usualCells == null ? Suppliers.memoize(() -> new CellChoice(placed).usual()) : usualCells;
    if (constraints().fixCharges()) {
      new ChargeCounts(placed, constraints()).check(cell, this.usualCells);
    }
    this.terms = placed.on(cell).stream().map(term -> frame.repeating(term, cell)).toList();
    onSite.addAll(Collections.nCopies(cell.size(), Tensor.zeros(dimension(), dimension())));
    Map<Pair, List<PlacedTerm>> byPair = new LinkedHashMap<>();
    terms.forEach(term -> add(term, byPair));
    byPair.forEach(
        (pair, joining) ->
            couplings.put(pair, new Coupling(joining, cell, lattice.sitesPerTensor())));
  }

  /** The same model and lattice on another cell. */
  public Hamiltonian on(UnitCell other) {
    return new Hamiltonian(placed, other, frame, usualCells);
  }

  /**
   * The same Hamiltonian for states that conserve some quantities. Its operators stay dense, and
   * are written in the basis of {@link #conservation}.
   *
   * @param names as {@code state.symmetry} takes them
   * @throws BadInputException if a name means nothing, or a term changes that quantity
   */
  public Hamiltonian conserving(List<String> names, TensorAlgebra algebra) {
    return conserving(names, Optional.empty(), algebra);
  }

  /** Likewise with a filling, for which the number of particles is conserved too. */
  public Hamiltonian conserving(
      List<String> names, Optional<Filling> filling, TensorAlgebra algebra) {
    return conserving(names, Constraints.of(filling, Optional.empty()), algebra);
  }

  /** Likewise with any constraints, whose quantities are conserved too. */
  public Hamiltonian conserving(
      List<String> names, Constraints constraints, TensorAlgebra algebra) {
    ChargeCounts.checkSites(placed, constraints);
    List<String> all = Stream.concat(names.stream(), constraints.conserved().stream()).toList();
    return all.isEmpty()
        ? this
        : conserving(new Symmetries(withoutSymmetry(), algebra).read(all), constraints, algebra);
  }

  /** Likewise with the charges of the site given. */
  public Hamiltonian conserving(
      Conservation conservation, Constraints constraints, TensorAlgebra algebra) {
    return new Hamiltonian(
        placed.conserving(conservation, constraints, algebra), cell, frame, null);
  }

  /** What is fixed about its states. */
  public Constraints constraints() {
    return placed.constraints();
  }

  /** The density of its states, if that is fixed. */
  public Optional<Filling> filling() {
    return constraints().filling();
  }

  /** The model's own terms less mu Σ n. */
  public Hamiltonian withChemicalPotential(double mu) {
    return new Hamiltonian(placed.withChemicalPotential(mu), cell, frame, usualCells);
  }

  /** What {@link #withChemicalPotential} has set; else 0. */
  public double chemicalPotential() {
    return placed.chemicalPotential();
  }

  /** Whether its sites hold fermions, whose parity is always conserved. */
  public boolean hasFermions() {
    return space.leg().isGraded();
  }

  /**
   * The same Hamiltonian for dense states or, with fermions, for those that keep their parity
   * alone.
   */
  public Hamiltonian withoutSymmetry() {
    return conservation().isEmpty()
        ? this
        : new Hamiltonian(placed.withoutSymmetry(), cell, frame, usualCells);
  }

  /** What its states conserve; empty if they are dense. */
  public Optional<Conservation> conservation() {
    return placed.conservation();
  }

  /**
   * A dense state that was made from its operators, with charges if its states have any.
   *
   * @throws BadInputException if the state has no definite ones
   */
  public Ipeps charged(Ipeps state) {
    return conservation().map(conserved -> conserved.charged(state)).orElse(state);
  }

  List<Terms.Copy> copiesToMeasure(Term term) {
    return new Terms(List.of(placed.inOwnBasis(term)), placed, cell, true).copies();
  }

  /** Whether H depends on time. */
  public boolean isDriven() {
    return placed.isDriven();
  }

  /**
   * The same model at another time.
   *
   * @throws BadInputException if a formula has no valid value then
   */
  public Hamiltonian at(double time) {
    return isDriven() && time != placed.time()
        ? new Hamiltonian(placed.at(time), cell, frame, usualCells)
        : this;
  }

  /** The time at which its terms are taken. */
  public double time() {
    return placed.time();
  }

  /** The lattice's usual cells, as {@link CellChoice#usual} suits them to the model. */
  public List<UnitCell> usualCells() {
    return usualCells.get();
  }

  /** The smallest cell that holds this one and {@link #takesGates}, unless it is very large. */
  public Optional<UnitCell> cellForGates() {
    return new CellChoice(placed).forGates(cell);
  }

  /**
   * The same Hamiltonian, written in the frame of a spiral.
   *
   * @param adjustable whether a state may bring a wave vector of its own
   * @throws BadInputException for {@code lattice.spiral} if it would not repeat as the cell does
   */
  public Hamiltonian turned(Spiral spiral, boolean adjustable, TensorAlgebra algebra) {
    TurningFrame turning =
        new TurningFrame(spiral, new SpinRotations(this, spiral.axis(), algebra), adjustable);
    return new Hamiltonian(placed, cell, turning, usualCells);
  }

  /** As {@link #turned}, but empty if H would not repeat as the cell does. */
  public Optional<Hamiltonian> tryTurned(Spiral spiral, boolean adjustable, TensorAlgebra algebra) {
    return unlessRefused(() -> turned(spiral, adjustable, algebra));
  }

  /** The same Hamiltonian in the laboratory's frame. */
  public Hamiltonian unturned() {
    return frame.spiral().isEmpty()
        ? this
        : new Hamiltonian(placed, cell, TurningFrame.AT_REST, usualCells);
  }

  /** The same Hamiltonian with a state's own wave vector, if its frame is adjustable. */
  public Hamiltonian following(Ipeps state) {
    return state
        .spiral()
        .filter(
            own ->
                frame.isAdjustable()
                    && frame
                        .spiral()
                        .filter(mine -> mine.axis() == own.axis() && !mine.equals(own))
                        .isPresent())
        .map(own -> new Hamiltonian(placed, cell, frame.withPitchOf(own), usualCells))
        .orElse(this);
  }

  /** The frame that the operators are written in. */
  public TurningFrame frame() {
    return frame;
  }

  /**
   * What generates a tensor's turns about an axis. It counts the levels of the axis's operator, so
   * it is the spin's component, or the number of bosons, and its values differ by whole numbers.
   */
  public Tensor generator(Spiral.Axis axis, TensorAlgebra algebra) {
    return new SpinRotations(this, axis, algebra).generator();
  }

  /** As {@link #on}, but empty if H does not repeat as that cell does. */
  public Optional<Hamiltonian> tryOn(UnitCell other) {
    return unlessRefused(() -> other.equals(cell) ? this : on(other));
  }

  /** The space of one physical site. With {@link SiteKinds}, {@link #onSite} takes its blocks. */
  public SiteSpace space() {
    return space;
  }

  /** The space of the sites with the most states, whose dimension all tensors give a site. */
  public SiteSpace largestSpace() {
    return placed.largestSpace();
  }

  /** Whether its sites are of several {@link SiteKinds}. */
  public boolean hasMixedSites() {
    return placed.mixed().isPresent();
  }

  /** The number of basis states that the physical site at one place of one tensor uses. */
  public int states(int site, int place) {
    return placed.states(cell, site, place);
  }

  /** The lattice. */
  public Lattice lattice() {
    return lattice;
  }

  /** The unit cell. */
  public UnitCell cell() {
    return cell;
  }

  /** The physical dimension of one tensor. */
  public int dimension() {
    return (int) Math.pow(largestSpace().dimension(), lattice.sitesPerTensor());
  }

  /** The number of physical sites in the cell. */
  public int physicalSites() {
    return cell.size() * lattice.sitesPerTensor();
  }

  /** The matrix of everything that acts within one tensor. */
  public Tensor onSite(int site) {
    return onSite.get(site);
  }

  /**
   * The matrix on each pair of tensors that a term joins, the pair's first tensor slower. Each is
   * made when it is first read.
   */
  public Map<Pair, Tensor> couplings() {
    return Collections.unmodifiableMap(Maps.transformValues(couplings, Coupling::matrix));
  }

  Map<Pair, Coupling> termsByPair() {
    return couplings;
  }

  /**
   * All of H but its wide terms, as matrices on pairs: the couplings, and on every link a quarter
   * of what acts within each of its ends.
   */
  public Map<Pair, Tensor> onPairs() {
    Tensor one = Tensor.identity(dimension());
    Map<Pair, Tensor> all = new LinkedHashMap<>();
    for (Link link : cell.links()) {
      all.put(
          link, onSite(link.site()).kron(one).plus(one.kron(onSite(link.other(cell)))).times(0.25));
    }
    couplings().forEach((pair, coupling) -> all.merge(pair, coupling, Tensor::plus));
    return all;
  }

  /** The terms that neither one tensor nor a pair holds, each with its sites in reading order. */
  public List<PlacedTerm> wideTerms() {
    return Collections.unmodifiableList(wideTerms);
  }

  /** The whole of H: {@link #onPairs}, and the wide terms. */
  public Map<Support, Tensor> parts() {
    Map<Support, Tensor> all = new LinkedHashMap<>(onPairs());
    wideTerms.forEach(term -> all.put(term.group(), term.operator()));
    return all;
  }

  /** The whole of H, as the sum of what acts on each physical site, bond or larger group. */
  public List<PlacedTerm> terms() {
    return terms;
  }

  /** The physical bonds that carry a term which is not wide. */
  public List<BondTerm> bonds() {
    return terms.stream()
        .filter(term -> term.group().offsets().size() == 2 && !term.group().isWide())
        .map(
            term ->
                new BondTerm(
                    term.bond(lattice, cell),
                    term.group().site(),
                    term.group().pair(cell),
                    term.onTensors(lattice.sitesPerTensor())))
        .toList();
  }

  /** Whether any term reaches across a plaquette. */
  public boolean hasDiagonals() {
    return couplings.keySet().stream().anyMatch(Diagonal.class::isInstance);
  }

  /** Whether any operator is complex. */
  public boolean isComplex() {
    return terms.stream().anyMatch(term -> term.operator().isComplex());
  }

  /** An operator of {@link #space}, as a matrix on the physical site at one place of one tensor. */
  public Tensor onSite(Tensor operator, int site, int place) {
    return placed.onSite(operator, cell, site, place);
  }

  /** The same as a matrix on the whole tensor. */
  public Tensor onTensor(Tensor operator, int site, int place) {
    return placed.onTensor(operator, cell, site, place);
  }

  /**
   * The same for any tensor.
   *
   * @throws BadInputException if the sites are of several kinds
   */
  public Tensor onTensor(Tensor operator, int place) {
    if (hasMixedSites()) {
      throw new BadInputException(
          "model",
          "its sites are of several kinds, which rules out spirals, c4v, and any plugin that takes all sites to be alike");
    }
    return onTensor(operator, 0, place);
  }

  /** For each basis state of a tensor, 1 if its sites use it, and else 0. */
  public Spectrum usedStates(int site) {
    return placed.usedStates(cell, site);
  }

  /** A pair that the cell makes of one tensor and itself, which no gate can act on. */
  public Optional<Pair> selfJoined() {
    return Stream.<Pair>concat(cell.links().stream(), couplings.keySet().stream())
        .filter(pair -> pair.other(cell) == pair.site())
        .findFirst();
  }

  /** Whether every term has a gate on this cell, which must not meet one tensor twice. */
  public boolean takesGates() {
    return selfJoined().isEmpty()
        && wideTerms.stream()
            .map(term -> new SiteGroup(0, term.group().tensors(), 1))
            .distinct()
            .noneMatch(shape -> shape.walks(cell).isEmpty());
  }

  private static Optional<Hamiltonian> unlessRefused(Supplier<Hamiltonian> layout) {
    try {
      return Optional.of(layout.get());
    } catch (BadInputException unsuitable) {
      return Optional.empty();
    }
  }

  private void add(PlacedTerm term, Map<Pair, List<PlacedTerm>> byPair) {
    if (term.group().isWide()) {
      wideTerms.add(term.sorted(cell));
      return;
    }
    int site = term.group().site();
    term.group()
        .pair(cell)
        .ifPresentOrElse(
            pair -> byPair.computeIfAbsent(pair, any -> new ArrayList<>()).add(term),
            () -> onSite.set(site, onSite(site).plus(term.onTensors(lattice.sitesPerTensor()))));
  }
}
