package org.jpeps.api.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.state.Diagonal;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Link;
import org.jpeps.api.state.Pair;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;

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
    this.model = model;
    this.space = model.space();
    this.lattice = lattice;
    this.cell = cell;
    Terms terms = new Terms(model, lattice, cell);
    Tensor field =
        terms.sum(List.of(Term.SITE)).orElse(Tensor.zeros(space.dimension(), space.dimension()));
    Tensor fields =
        IntStream.range(0, lattice.sitesPerTensor())
            .mapToObj(place -> onTensor(field, place))
            .reduce(Tensor::plus)
            .orElseThrow();
    for (int site : cell.sites()) {
      onSite.add(fields);
      for (Bond bond : lattice.bonds(cell.x(site), cell.y(site))) {
        terms.sum(bond.names()).ifPresent(operator -> add(place(bond, site, operator)));
      }
    }
  }

  /** The same model and lattice on another cell. */
  public Hamiltonian on(UnitCell other) {
    return new Hamiltonian(model, lattice, other);
  }

  /** As {@link #on}, but empty if the lattice does not repeat as that cell does. */
  public Optional<Hamiltonian> tryOn(UnitCell other) {
    try {
      return Optional.of(other.equals(cell) ? this : on(other));
    } catch (BadInputException unsuitable) {
      return Optional.empty();
    }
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
