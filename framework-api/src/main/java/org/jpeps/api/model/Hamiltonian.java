package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * A model's terms laid onto the tensors of a unit cell. Algorithms see only this: an operator on
 * each tensor, and one on each pair of tensors that a term joins. Operators are real unless they
 * cannot be.
 */
public final class Hamiltonian {
  private final Model model;
  private final SiteSpace space;
  private final Lattice lattice;
  private final UnitCell cell;
  private final TurningFrame frame;
  private final List<Tensor> onSite = new ArrayList<>();
  private final Map<Pair, Tensor> couplings = new LinkedHashMap<>();
  private final List<BondTerm> bonds = new ArrayList<>();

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
   * Lays out a model.
   *
   * @throws BadInputException if a term names a bond that the lattice lacks or has the wrong size,
   *     if the sum is not Hermitian, or if the lattice does not repeat as the cell does
   */
  public Hamiltonian(Model model, Lattice lattice, UnitCell cell) {
    this(model, lattice, cell, TurningFrame.AT_REST);
  }

  private Hamiltonian(Model model, Lattice lattice, UnitCell cell, TurningFrame frame) {
    this.frame = frame;
    this.model = model;
    this.space = model.space();
    this.lattice = lattice;
    this.cell = cell;
    Terms terms = new Terms(model, lattice, cell);
    Tensor field =
        terms.sum(List.of(Term.SITE)).orElse(Tensor.zeros(space.dimension(), space.dimension()));
    Tensor fields = onEveryPlace(field);
    for (int site : cell.sites()) {
      onSite.add(fields);
      for (Bond bond : lattice.bonds(cell.x(site), cell.y(site))) {
        terms.sum(bond.names()).ifPresent(operator -> add(place(bond, site, operator)));
      }
    }
    if (frame.spiral().isPresent()) {
      cell.sites()
          .forEach(site -> onSite.set(site, repeating(onSite(site), site, Optional.empty())));
      couplings.replaceAll((pair, coupling) -> repeating(coupling, pair.site(), Optional.of(pair)));
      bonds.replaceAll(this::turned);
    }
  }

  /** The same model and lattice on another cell. */
  public Hamiltonian on(UnitCell other) {
    return new Hamiltonian(model, lattice, other, frame);
  }

  /**
   * The same Hamiltonian, written in the frame of a spiral.
   *
   * @param adjustable whether a state may bring a pitch of its own
   * @throws BadInputException for {@code lattice.spiral} if it would not repeat as the cell does
   */
  public Hamiltonian turned(Spiral spiral, boolean adjustable, TensorAlgebra algebra) {
    TurningFrame turning =
        new TurningFrame(spiral, new Turns(this, spiral.axis(), algebra), adjustable);
    return new Hamiltonian(model, lattice, cell, turning);
  }

  /** As {@link #turned}, but empty if H would not repeat as the cell does. */
  public Optional<Hamiltonian> tryTurned(Spiral spiral, boolean adjustable, TensorAlgebra algebra) {
    return unlessRefused(() -> turned(spiral, adjustable, algebra));
  }

  /** The same Hamiltonian in the laboratory's frame. */
  public Hamiltonian unturned() {
    return frame.spiral().isEmpty() ? this : new Hamiltonian(model, lattice, cell);
  }

  /** The same Hamiltonian with a state's own pitch, if its frame is adjustable. */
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
        .map(own -> new Hamiltonian(model, lattice, cell, frame.withPitchOf(own)))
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
    Tensor vectors =
        algebra.eigh(space.operator(space.axes().get(axis.index())).realIfPossible()).vectors();
    int count = space.dimension();
    Spectrum levels =
        Spectrum.of(IntStream.range(0, count).mapToDouble(i -> (count - 1) / 2.0 - i).toArray());
    return onEveryPlace(algebra.multiply(vectors.scaled(1, levels), vectors.adjoint()));
  }

  /** As {@link #on}, but empty if the lattice does not repeat as that cell does. */
  public Optional<Hamiltonian> tryOn(UnitCell other) {
    return unlessRefused(() -> other.equals(cell) ? this : on(other));
  }

  /** The space of one physical site. */
  public SiteSpace space() {
    return space;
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
    return (int) Math.pow(space.dimension(), lattice.sitesPerTensor());
  }

  /** The number of physical sites in the cell. */
  public int physicalSites() {
    return cell.size() * lattice.sitesPerTensor();
  }

  /** The matrix of everything that acts within one tensor. */
  public Tensor onSite(int site) {
    return onSite.get(site);
  }

  /** The matrix on each pair of tensors that a term joins, the pair's first tensor slower. */
  public Map<Pair, Tensor> couplings() {
    return Collections.unmodifiableMap(couplings);
  }

  /**
   * The whole of H as matrices on pairs: the couplings, and on every link a quarter of what acts
   * within each of its ends.
   */
  public Map<Pair, Tensor> onPairs() {
    Tensor one = Tensor.identity(dimension());
    Map<Pair, Tensor> all = new LinkedHashMap<>();
    for (Link link : cell.links()) {
      all.put(
          link, onSite(link.site()).kron(one).plus(one.kron(onSite(link.other(cell)))).times(0.25));
    }
    couplings.forEach((pair, coupling) -> all.merge(pair, coupling, Tensor::plus));
    return all;
  }

  /** The physical bonds that carry a term. They are part of the two views above. */
  public List<BondTerm> bonds() {
    return Collections.unmodifiableList(bonds);
  }

  /** Whether any term reaches across a plaquette. */
  public boolean hasDiagonals() {
    return couplings.keySet().stream().anyMatch(Diagonal.class::isInstance);
  }

  /** Whether any operator is complex. */
  public boolean isComplex() {
    return Stream.concat(onSite.stream(), couplings.values().stream()).anyMatch(Tensor::isComplex);
  }

  /** An operator of the physical site at one place within a tensor, as a matrix on the tensor. */
  public Tensor onTensor(Tensor operator, int place) {
    return embed(operator, lattice.sitesPerTensor(), List.of(place));
  }

  /** A pair that the cell makes of one tensor and itself, which no gate can act on. */
  public Optional<Pair> selfJoined() {
    return Stream.<Pair>concat(cell.links().stream(), couplings.keySet().stream())
        .filter(pair -> pair.other(cell) == pair.site())
        .findFirst();
  }

  private static Optional<Hamiltonian> unlessRefused(Supplier<Hamiltonian> layout) {
    try {
      return Optional.of(layout.get());
    } catch (BadInputException unsuitable) {
      return Optional.empty();
    }
  }

  private Tensor onEveryPlace(Tensor operator) {
    return IntStream.range(0, lattice.sitesPerTensor())
        .mapToObj(place -> onTensor(operator, place))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  /**
   * An operator in the turning frame, where it must be the same in every repetition of the cell.
   */
  private Tensor repeating(Tensor operator, int site, Optional<Pair> pair) {
    List<Double> angles = new ArrayList<>(frame.anglesOf(cell, site));
    if (frame.isAdjustable()) {
      angles.add(angles.get(0) + 1);
    }
    Tensor first = seen(operator, angles.get(0), pair);
    for (double angle : angles.subList(1, angles.size())) {
      if (seen(operator, angle, pair).minus(first).norm() > 1e-9 * first.norm()) {
        throw new BadInputException(
            "lattice.spiral",
            "H changes under turns about %s, so in the frame %s it does not repeat as the cell %s does. Try another axis, or a larger cell without a spiral"
                .formatted(
                    frame.spiral().orElseThrow().axis(), frame.spiral().orElseThrow(), cell));
      }
    }
    return first;
  }

  private BondTerm turned(BondTerm term) {
    int first = term.pair().map(Pair::site).orElse(term.site());
    Tensor operator = seen(term.operator(), frame.angle(cell.x(first), cell.y(first)), term.pair());
    return new BondTerm(term.bond(), term.site(), term.pair(), operator);
  }

  private Tensor seen(Tensor operator, double angle, Optional<Pair> pair) {
    return pair.map(both -> frame.seen(operator, angle, angle + frame.angle(both.dx(), both.dy())))
        .orElseGet(() -> frame.seen(operator, angle));
  }

  private void add(BondTerm term) {
    bonds.add(term);
    term.pair()
        .ifPresentOrElse(
            pair -> couplings.merge(pair, term.operator(), Tensor::plus),
            () -> onSite.set(term.site(), onSite(term.site()).plus(term.operator())));
  }

  private BondTerm place(Bond bond, int site, Tensor operator) {
    int places = lattice.sitesPerTensor();
    if (bond.dx() == 0 && bond.dy() == 0) {
      Tensor within = embed(operator, places, List.of(bond.from(), bond.to()));
      return new BondTerm(bond, site, Optional.empty(), within);
    }
    // A pair starts at its northern tensor, or its western one within a row.
    boolean forward = bond.dy() > 0 || (bond.dy() == 0 && bond.dx() > 0);
    int first = forward ? site : cell.siteAt(cell.x(site) + bond.dx(), cell.y(site) + bond.dy());
    int dx = forward ? bond.dx() : -bond.dx();
    Direction heading = dx > 0 ? Direction.EAST : Direction.SOUTH;
    Pair pair = dx != 0 && bond.dy() != 0 ? new Diagonal(first, heading) : new Link(first, heading);
    List<Integer> ends =
        List.of(bond.from() + (forward ? 0 : places), bond.to() + (forward ? places : 0));
    return new BondTerm(bond, site, Optional.of(pair), embed(operator, 2 * places, ends));
  }

  /** The operator on some of {@code count} physical sites, and the identity on the others. */
  private Tensor embed(Tensor operator, int count, List<Integer> acting) {
    List<Integer> factors = new ArrayList<>(acting);
    IntStream.range(0, count).filter(place -> !acting.contains(place)).forEach(factors::add);
    int size = (int) Math.pow(space.dimension(), count);
    int[] shape = new int[2 * count];
    Arrays.fill(shape, space.dimension());
    int[] order = new int[2 * count];
    Arrays.setAll(order, axis -> axis / count * count + factors.indexOf(axis % count));
    Tensor padded = operator.kron(Tensor.identity(size / operator.dimension(0)));
    return padded.reshape(shape).permute(order).reshape(size, size);
  }
}
