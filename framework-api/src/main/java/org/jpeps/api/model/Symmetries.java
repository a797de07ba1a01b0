package org.jpeps.api.model;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.state.Conservation;
import org.jpeps.api.tensor.Blocks;
import org.jpeps.api.tensor.Charge;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Reads {@code state.symmetry}: finds a basis in which the named quantities are diagonal, and its
 * charges.
 */
final class Symmetries {
  static final String KEY = "state.symmetry";

  private static final Pattern MODULO = Pattern.compile("(.*?) +mod +(\\d{1,4})");
  private static final double ROUNDING = 1e-9;
  private static final int MOST = 4;

  private final Hamiltonian hamiltonian;
  private final SiteSpace space;
  private final TensorAlgebra algebra;

  /** A Hermitian operator whose levels are evenly spaced, counted modulo some number or 0. */
  private record Quantity(String name, Tensor operator, int modulus) {}

  Symmetries(Hamiltonian hamiltonian, TensorAlgebra algebra) {
    this.hamiltonian = hamiltonian;
    this.space = hamiltonian.largestSpace();
    this.algebra = algebra;
  }

  Conservation read(List<String> names) {
    List<Quantity> quantities = new ArrayList<>();
    if (space.leg().isGraded()) {
      quantities.add(parity());
    }
    names.stream()
        .map(this::quantity)
        .filter(next -> quantities.stream().noneMatch(known -> known.name().equals(next.name())))
        .forEachOrdered(quantities::add);
    if (quantities.size() > MOST) {
      throw new BadInputException(
          KEY,
          "may list up to "
              + MOST
              + " quantities"
              + (space.leg().isGraded() ? ", the parity among them" : ""));
    }
    if (hamiltonian.hasMixedSites()
        && !quantities.stream().map(Quantity::operator).allMatch(Symmetries::isDiagonal)) {
      throw new BadInputException(
          KEY, "sites of several kinds can conserve only what is diagonal, such as Sz or n");
    }
    return of(quantities);
  }

  private Conservation of(List<Quantity> quantities) {
    Tensor mixture =
        IntStream.range(0, quantities.size())
            .mapToObj(k -> quantities.get(k).operator().times(Math.pow(Math.PI, -k)))
            .reduce(Tensor::plus)
            .orElseThrow();
    Tensor basis =
        isDiagonal(mixture)
            ? Tensor.identity(space.dimension())
            : algebra.eigh(mixture.realIfPossible()).vectors();
    List<List<Integer>> levels =
        quantities.stream().map(quantity -> levels(quantity, basis)).toList();
    List<Integer> moduli = quantities.stream().map(Quantity::modulus).toList();
    return new Conservation(
        quantities.stream().map(Quantity::name).toList(),
        moduli,
        Leg.of(
            IntStream.range(0, space.dimension())
                .mapToObj(
                    state ->
                        Charge.of(moduli, levels.stream().map(each -> each.get(state)).toList()))
                .toList()),
        basis);
  }

  private Quantity quantity(String typed) {
    Matcher modulo = MODULO.matcher(typed.strip());
    int modulus = modulo.matches() ? Integer.parseInt(modulo.group(2)) : 0;
    if (modulo.matches() && modulus < 2) {
      throw new BadInputException(KEY, "in '" + typed + "', the modulus must be at least 2");
    }
    Set<String> valid =
        new HashSet<>(
            Maps.filterValues(
                    space.operators(),
                    operator ->
                        operator.minus(operator.adjoint()).norm() == 0
                            && operator.traceless().norm() > 0)
                .keySet());
    valid.add("parity");
    String bare = modulo.matches() ? modulo.group(1) : typed;
    String name =
        Names.match(bare, valid)
            .orElseThrow(
                () ->
                    new BadInputException(
                        KEY,
                        "this model's sites have no quantity '%s'. %s, each perhaps followed by 'mod 2' or the like"
                            .formatted(bare, Names.suggest(bare, valid))));
    return space.operators().containsKey(name)
        ? new Quantity(
            modulus == 0 ? name : name + " mod " + modulus, space.operator(name), modulus)
        : parity();
  }

  /**
   * That of fermions, or a half turn about the first axis that H allows: one that would flip the
   * order, or else z, x or y.
   */
  private Quantity parity() {
    if (space.leg().isGraded()) {
      // Far below the rest, so that a basis which is found begins with an even state.
      return new Quantity(
          "parity",
          Tensor.diagonal(
              space.leg().charges().stream()
                  .mapToDouble(charge -> charge.isOdd() ? -100 : 0)
                  .toArray()),
          Charge.FERMION_PARITY);
    }
    List<Quantity> turns =
        Stream.of(2, 0, 1)
            .map(space.axes()::get)
            .sorted(Comparator.comparing(space.orderComponents()::contains))
            .map(axis -> new Quantity("parity", space.operator(axis), 2))
            .toList();
    return turns.stream()
        .filter(
            turn -> {
              Conservation tried = of(List.of(turn));
              return hamiltonian.terms().stream()
                  .map(term -> tried.inOwnBasis(term.operator(), algebra))
                  .allMatch(
                      operator -> breaking(operator, tried).norm() <= ROUNDING * operator.norm());
            })
        .findFirst()
        .orElse(turns.get(0));
  }

  /** The part of an operator that changes a charge. */
  static Tensor breaking(Tensor operator, Conservation conservation) {
    Leg leg = conservation.legOf(operator.dimension(0));
    return operator.minus(Blocks.part(operator, List.of(leg, leg.dual()), Charge.NONE).dense());
  }

  private List<Integer> levels(Quantity quantity, Tensor basis) {
    Tensor diagonal =
        algebra.contract("ai, ab, bj -> ij", basis.conj(), quantity.operator(), basis);
    if (!isDiagonal(diagonal)) {
      throw new BadInputException(
          KEY, "%s does not commute with the other quantities".formatted(quantity.name()));
    }
    double[] above =
        IntStream.range(0, space.dimension())
            .mapToDouble(i -> diagonal.get(i, i).re() - diagonal.get(0, 0).re())
            .toArray();
    double step =
        Arrays.stream(above).map(Math::abs).filter(gap -> gap > ROUNDING).min().orElseThrow();
    if (Arrays.stream(above).anyMatch(gap -> Math.abs(Math.IEEEremainder(gap, step)) > ROUNDING)) {
      throw new BadInputException(
          KEY,
          "the values of %s are not evenly spaced, so it counts nothing"
              .formatted(quantity.name()));
    }
    return Arrays.stream(above).mapToObj(gap -> (int) Math.round(gap / step)).toList();
  }

  private static boolean isDiagonal(Tensor matrix) {
    return matrix.minus(matrix.entrywise(Tensor.identity(matrix.dimension(0)))).norm()
        <= ROUNDING * matrix.norm();
  }
}
