package org.jpeps.api.state;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * The quantities that a state conserves.
 *
 * @param names as {@code state.symmetry} spells them
 * @param moduli n for one that is conserved modulo n, and 0 for one of U(1); for fermions the first
 *     is {@link Charge#FERMION_PARITY}
 * @param site the charges of one physical site's states
 * @param basis those states as columns, in the model's own basis; the identity unless a quantity is
 *     not diagonal there
 */
public record Conservation(List<String> names, List<Integer> moduli, Leg site, Tensor basis) {
  /** Copies the lists. */
  public Conservation {
    names = List.copyOf(names);
    moduli = List.copyOf(moduli);
  }

  /** What every state of fermions conserves, on sites with this leg. */
  public static Conservation ofParity(Leg site) {
    return new Conservation(
        List.of("parity"), List.of(Charge.FERMION_PARITY), site, Tensor.identity(site.dimension()));
  }

  /** Whether a state of the one is a state of the other as it stands. */
  public boolean isSameAs(Conservation other) {
    return names.equals(other.names)
        && site.equals(other.site)
        && basis.minus(other.basis).norm() < 1e-10;
  }

  /** The charges of as many sites as have a dimension together. */
  public Leg legOf(int dimension) {
    return site.power(sitesIn(dimension));
  }

  /** A matrix of the model's on some sites, in the basis of {@link #site}. */
  public Tensor inOwnBasis(Tensor operator, TensorAlgebra algebra) {
    if (isPlainBasis()) {
      return operator;
    }
    Tensor turn = turn(operator.dimension(0));
    return turn.hasShapeOf(operator)
        ? algebra.contract("ai, ab, bj -> ij", turn.conj(), operator, turn).realIfPossible()
        : operator;
  }

  /** The part of a column of some sites in the sector that holds most of it, with norm 1. */
  public Tensor inOneSector(Tensor column) {
    Leg sites = legOf(column.dimension(0));
    return sites.sectors().keySet().stream()
        .map(
            sector ->
                column.scaled(
                    0,
                    Spectrum.of(
                        sites.charges().stream()
                            .mapToDouble(charge -> charge.equals(sector) ? 1 : 0)
                            .toArray())))
        .reduce((best, next) -> next.norm() > (1 + 1e-9) * best.norm() ? next : best)
        .orElseThrow()
        .normalized();
  }

  /**
   * A dense state in the basis of {@link #site}, with the charges that its zeros imply.
   *
   * @throws BadInputException if it has none
   */
  public Ipeps charged(Ipeps state) {
    Leg physical = legOf(state.physicalDimension());
    Leg first = state.ancilla() == 1 ? physical : physical.times(Leg.of(physical.dual().charges()));
    if (site.isGraded() && state.largestDimension() > 1) {
      throw new BadInputException(
          "state.initial", "this model has fermions, and the starting state has none");
    }
    try {
      Map<Link, Leg> links =
          site.isGraded()
              ? Maps.toMap(state.cell().links(), link -> Leg.plain(1))
              : LinkCharges.of(state, first, moduli);
      List<Tensor> tensors = new ArrayList<>();
      for (int at : state.cell().sites()) {
        List<Leg> legs = new ArrayList<>(List.of(evened(first, state.tensor(at))));
        for (Direction side : Direction.values()) {
          Leg link = requireNonNull(links.get(state.cell().link(at, side)));
          legs.add(side.isEastOrSouth() ? link : link.dual());
        }
        tensors.add(Blocks.of(state.tensor(at), legs));
      }
      return state
          .withTensors(tensors)
          .withWeights(state.weights())
          .withConservation(Optional.of(this));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "state.symmetry",
          "the starting state has no definite %s, or its links are in a gauge that hides that. Take the default start, or drop the symmetry"
              .formatted(String.join(" and ", names)));
    }
  }

  /**
   * An odd site's first index holds one more fermion, which nothing acts on, so that its tensor is
   * even.
   */
  private static Leg evened(Leg first, Tensor tensor) {
    if (!first.isGraded()) {
      return first;
    }
    Charge held =
        first
            .charges()
            .get(
                IntStream.range(0, first.dimension())
                    .boxed()
                    .max(
                        Comparator.comparingDouble(
                            value -> tensor.slice(0, value, value + 1).norm()))
                    .orElseThrow());
    return first.times(Leg.of(List.of(held)));
  }

  /**
   * Any state, with these charges or none: the same physical state, in its model's basis or in that
   * of the charges.
   */
  public static Ipeps convert(Ipeps state, Optional<Conservation> wanted, TensorAlgebra algebra) {
    Optional<Conservation> own = state.conservation();
    if (own.isPresent() ? wanted.filter(own.get()::isSameAs).isPresent() : wanted.isEmpty()) {
      return state;
    }
    if (own.isPresent() && own.get().site.isGraded()) {
      return wanted
          .filter(next -> next.site.isGraded())
          .orElseThrow(
              () ->
                  new BadInputException(
                      "this state has fermions, whose signs no dense tensor and no other kind of site can hold"))
          .fromLarger(state, own.get());
    }
    Ipeps dense =
        state
            .withTensors(Lists.transform(state.tensors(), Tensor::dense))
            .withWeights(state.weights())
            .withConservation(Optional.empty());
    Ipeps plain =
        own.map(old -> old.rotated(dense, UnaryOperator.identity(), algebra)).orElse(dense);
    return wanted
        .map(next -> next.charged(next.rotated(plain, Tensor::adjoint, algebra)))
        .orElse(plain);
  }

  /** A state of fermions that conserves more, without the charges that are not wanted. */
  private Ipeps fromLarger(Ipeps state, Conservation larger) {
    if (!larger.names.containsAll(names)
        || !basis.hasShapeOf(larger.basis)
        || basis.minus(larger.basis).norm() > 1e-10) {
      throw new BadInputException(
          "state.symmetry",
          "the starting state conserves %s, and cannot be written for %s"
              .formatted(larger.names, names));
    }
    UnaryOperator<Charge> kept =
        charge ->
            Charge.of(
                moduli,
                charge.equals(Charge.NONE)
                    ? Collections.nCopies(names.size(), 0)
                    : Lists.transform(
                        names, name -> charge.values().get(larger.names.indexOf(name))));
    return state
        .withTensors(
            state.tensors().stream()
                .map(
                    tensor ->
                        Blocks.part(
                            tensor.dense(),
                            tensor.legs().stream()
                                .map(
                                    leg ->
                                        Leg.of(Lists.transform(leg.charges(), kept::apply))
                                            .withLines(leg.lines()))
                                .toList(),
                            kept.apply(tensor.charge())))
                .toList())
        .withWeights(state.weights())
        .withConservation(Optional.of(this));
  }

  private Ipeps rotated(Ipeps state, UnaryOperator<Tensor> direction, TensorAlgebra algebra) {
    if (isPlainBasis()) {
      return state;
    }
    Tensor physical = turn(state.physicalDimension());
    Tensor turn = direction.apply(state.ancilla() == 1 ? physical : physical.kron(physical.conj()));
    return state
        .withTensors(Lists.transform(state.tensors(), tensor -> algebra.transform(tensor, 0, turn)))
        .withWeights(state.weights());
  }

  private boolean isPlainBasis() {
    return basis.minus(Tensor.identity(site.dimension())).norm() == 0;
  }

  private Tensor turn(int dimension) {
    return Collections.nCopies(sitesIn(dimension), basis).stream()
        .reduce(Tensor.identity(1), Tensor::kron);
  }

  private int sitesIn(int dimension) {
    return (int) Math.round(Math.log(dimension) / Math.log(site.dimension()));
  }
}
