package org.jpeps.api.state;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * An immutable infinite PEPS: one tensor for each site of a unit cell, with the indices of {@link
 * Direction}. Each link has a dimension of its own, and the state is not normalised.
 *
 * <p>The tensors alone are the state. Weights, where they exist, say in addition that the square
 * root of a link's Schmidt-like values has gone into each of its two tensors.
 */
public final class Ipeps {
  private final UnitCell cell;
  private final List<Tensor> tensors;
  private final Map<Link, Spectrum> weights;
  private final int ancilla;
  private final Optional<Spiral> spiral;
  private final Optional<Conservation> conservation;

  private Ipeps(
      UnitCell cell,
      List<Tensor> tensors,
      Map<Link, Spectrum> weights,
      int ancilla,
      Optional<Spiral> spiral,
      Optional<Conservation> conservation) {
    this.spiral = spiral;
    this.conservation = conservation;
    this.cell = cell;
    this.tensors = List.copyOf(tensors);
    this.weights = ImmutableMap.copyOf(weights);
    this.ancilla = ancilla;
    checkArgument(
        tensors.size() == cell.size(), "%s tensors for %s sites", tensors.size(), cell.size());
    for (Tensor tensor : tensors) {
      checkArgument(tensor.rank() == 5, "a site tensor has five indices, unlike %s", tensor);
      checkArgument(
          tensor.dimension(0) == physicalDimension() * ancilla,
          "the tensors' physical dimensions differ");
    }
    for (Link link : cell.links()) {
      checkArgument(
          leg(link).dual().equals(tensor(link.other(cell)).leg(link.heading().opposite().axis())),
          "the %s leg of tensor %s does not fit its neighbour",
          link.heading(),
          cell.label(link.site()));
      Spectrum onLink = weights.get(link);
      checkArgument(
          weights.isEmpty() || (onLink != null && onLink.size() == dimension(link)),
          "the weights do not fit %s",
          link);
    }
  }

  /**
   * A pure state without weights.
   *
   * @throws IllegalArgumentException if the tensors do not fit the cell or each other
   */
  public static Ipeps of(UnitCell cell, List<Tensor> tensors) {
    return new Ipeps(cell, tensors, Map.of(), 1, Optional.empty(), Optional.empty());
  }

  /** The product state of one vector for each site. */
  public static Ipeps product(UnitCell cell, List<Tensor> vectors) {
    return of(cell, vectors.stream().map(vector -> vector.reshape(-1, 1, 1, 1, 1)).toList());
  }

  /** The unit cell. */
  public UnitCell cell() {
    return cell;
  }

  /** The tensors, by site. */
  public List<Tensor> tensors() {
    return tensors;
  }

  /** One site's tensor. */
  public Tensor tensor(int site) {
    return tensors.get(site);
  }

  /** One site's tensor, rotated so that the heading is east. */
  public Tensor tensor(int site, Direction heading) {
    return heading.orient(tensor(site));
  }

  /** The dimension on which operators act: that of the first index, less any ancilla. */
  public int physicalDimension() {
    return tensor(0).dimension(0) / ancilla;
  }

  /**
   * For a purified mixed state, the dimension of the ancilla, which runs fastest in the first index
   * and is traced out of every measurement. 1 for a pure state.
   */
  public int ancilla() {
    return ancilla;
  }

  /** A link's dimension. */
  public int dimension(Link link) {
    return tensor(link.site()).dimension(link.heading().axis());
  }

  /** The largest dimension of any link. */
  public int largestDimension() {
    return cell.links().stream().mapToInt(this::dimension).max().orElseThrow();
  }

  /** Whether any tensor is complex. */
  public boolean isComplex() {
    return tensors.stream().anyMatch(Tensor::isComplex);
  }

  /** The weights of every link, or of none. */
  public Map<Link, Spectrum> weights() {
    return weights;
  }

  /** The weights on one leg of a site, or ones if the state has none. */
  public Spectrum weightsOn(int site, Direction leg) {
    Link link = cell.link(site, leg);
    return weights.getOrDefault(link, Spectrum.ones(dimension(link)));
  }

  /** The state with some sites' tensors replaced, and without weights. */
  public Ipeps with(Map<Integer, Tensor> replacements) {
    List<Tensor> replaced = new ArrayList<>(tensors);
    replacements.forEach(replaced::set);
    return new Ipeps(cell, replaced, Map.of(), ancilla, spiral, conservation);
  }

  /** The state with all its tensors replaced, and without weights. */
  public Ipeps withTensors(List<Tensor> replacements) {
    return new Ipeps(cell, replacements, Map.of(), ancilla, spiral, conservation);
  }

  /** The same tensors with weights for every link. */
  public Ipeps withWeights(Map<Link, Spectrum> linkWeights) {
    return new Ipeps(cell, tensors, linkWeights, ancilla, spiral, conservation);
  }

  /** The same tensors, read as a purification with an ancilla of this dimension. */
  public Ipeps withAncilla(int dimension) {
    return new Ipeps(cell, tensors, weights, dimension, spiral, conservation);
  }

  /** The frame that the tensors are written in, if it turns from site to site. */
  public Optional<Spiral> spiral() {
    return spiral;
  }

  /** The same tensors, read as written in another frame. */
  public Ipeps withSpiral(Optional<Spiral> frame) {
    return new Ipeps(cell, tensors, weights, ancilla, frame, conservation);
  }

  /** What the charges of its tensors stand for, and the basis that they are written in. */
  public Optional<Conservation> conservation() {
    return conservation;
  }

  /**
   * The same tensors, read with another meaning of their charges. {@link Conservation#convert}
   * changes the tensors too.
   */
  public Ipeps withConservation(Optional<Conservation> meaning) {
    return new Ipeps(cell, tensors, weights, ancilla, spiral, meaning);
  }

  /** A link's charges, at its west or north end. */
  public Leg leg(Link link) {
    return tensor(link.site()).leg(link.heading().axis());
  }

  /** The charges of what operators act on. */
  public Leg physicalLeg() {
    return tensor(0).leg(0).split(physicalDimension()).get(0);
  }

  /**
   * The same state on a cell that {@link UnitCell#holds} it.
   *
   * @throws IllegalArgumentException if the cell does not
   */
  public Ipeps tiledOnto(UnitCell larger) {
    checkArgument(larger.holds(cell), "the cell %s cannot hold a state on %s", larger, cell);
    IntUnaryOperator source = site -> cell.siteAt(larger.x(site), larger.y(site));
    Map<Link, Spectrum> tiled = new LinkedHashMap<>();
    for (Link link : larger.links()) {
      Optional.ofNullable(weights.get(new Link(source.applyAsInt(link.site()), link.heading())))
          .ifPresent(onLink -> tiled.put(link, onLink));
    }
    return new Ipeps(
        larger,
        larger.sites().stream().map(site -> tensor(source.applyAsInt(site))).toList(),
        tiled,
        ancilla,
        spiral,
        conservation);
  }

  /**
   * The same state with zeros added, so that every link has this dimension. New values get the
   * charges that a gate would pass along the link, their opposites and none, in turn.
   */
  public Ipeps padded(int dimension) {
    Map<Integer, Tensor> larger = new HashMap<>();
    for (int site : cell.sites()) {
      Tensor tensor = tensor(site);
      for (Direction leg : Direction.values()) {
        Leg grown = grown(cell.link(site, leg), dimension);
        tensor = tensor.fitted(leg.axis(), leg.isEastOrSouth() ? grown : grown.dual());
      }
      larger.put(site, tensor);
    }
    return with(larger);
  }

  private Leg grown(Link link, int dimension) {
    Tensor here = tensor(link.site());
    Tensor there = tensor(link.other(cell));
    List<Charge> charges = new ArrayList<>(leg(link).charges());
    List<Charge> unmatched =
        new ArrayList<>(Lists.transform(charges, charge -> charge.minus(charges.get(0))));
    List<Charge> passed =
        here.leg(0).sectors().keySet().stream()
            .map(held(here)::minus)
            .filter(
                charge ->
                    !charge.equals(Charge.NONE)
                        && there.leg(0).sectors().containsKey(held(there).plus(charge)))
            .toList();
    Iterator<Charge> offered =
        Iterables.cycle(
                Iterables.concat(
                    List.of(Charge.NONE), passed, Lists.transform(passed, Charge.NONE::minus)))
            .iterator();
    while (charges.size() < dimension) {
      Charge next = offered.next();
      if (!unmatched.remove(next)) {
        charges.add(charges.get(0).plus(next));
      }
    }
    List<Leg.Lines> lines = new ArrayList<>(leg(link).lines());
    lines.addAll(Leg.of(charges).lines().subList(lines.size(), charges.size()));
    return Leg.of(charges).withLines(lines);
  }

  /** The charge of a tensor's first index where each link has its first value. */
  private static Charge held(Tensor tensor) {
    return tensor.legs().stream()
        .skip(1)
        .map(leg -> leg.charges().get(0))
        .reduce(tensor.charge(), Charge::minus);
  }
}
