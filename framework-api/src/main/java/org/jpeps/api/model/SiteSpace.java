package org.jpeps.api.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Leg;
import org.jpeps.api.tensor.Spectrum;
import org.jpeps.api.tensor.Tensor;

/**
 * The Hilbert space of one physical site, with its named operators.
 *
 * @param operators square matrices of one size, by name
 * @param observables the operators whose expectation values are reported
 * @param orderComponents the operators whose expectation values, as a vector, have the order
 *     parameter for their length
 * @param axes the three Hermitian operators that a product state along x, y or z maximises
 * @param leg plain, or for fermions with the parity of each basis state, of which the first is even
 */
public record SiteSpace(
    Map<String, Tensor> operators,
    List<String> observables,
    List<String> orderComponents,
    List<String> axes,
    Leg leg) {

  /** Checks that the lists name operators. */
  public SiteSpace {
    operators = ImmutableMap.copyOf(operators);
    observables = List.copyOf(observables);
    orderComponents = List.copyOf(orderComponents);
    axes = List.copyOf(axes);
    checkArgument(axes.size() == 3, "a site space has three axes");
    for (String name : Iterables.concat(observables, orderComponents, axes)) {
      checkArgument(operators.containsKey(name), "there is no operator %s", name);
    }
    checkArgument(!leg.charges().get(0).isOdd(), "the first basis state must be even");
  }

  /** A site without fermions. */
  public SiteSpace(
      Map<String, Tensor> operators,
      List<String> observables,
      List<String> orderComponents,
      List<String> axes) {
    this(
        operators,
        observables,
        orderComponents,
        axes,
        Leg.plain(
            operators.values().stream()
                .mapToInt(operator -> operator.dimension(0))
                .findFirst()
                .orElse(1)));
  }

  /**
   * A spin, in which basis state i has Sz = spin − i. The operators are Id, Sx, Sy, Sz, S+ and S-,
   * and for spin ½ also the Pauli matrices X, Y and Z.
   *
   * @throws BadInputException for {@code model.spin} unless the spin is one of ½, 1, 3/2, … 15
   */
  public static SiteSpace spin(double spin) {
    if (spin < 0.5 || spin > 15 || 2 * spin != Math.rint(2 * spin)) {
      throw new BadInputException("model.spin", "a spin is a multiple of 1/2, from 1/2 to 15");
    }
    int dimension = (int) (2 * spin) + 1;
    Tensor raising = aboveDiagonal(dimension, i -> Math.sqrt(i * (2 * spin + 1 - i)));
    Map<String, Tensor> operators = new LinkedHashMap<>();
    operators.put("Id", Tensor.identity(dimension));
    operators.put("Sx", raising.plus(raising.transpose()).times(0.5));
    operators.put("Sy", raising.minus(raising.transpose()).times(new Complex(0, -0.5)));
    operators.put("Sz", diagonal(dimension, i -> spin - i));
    operators.put("S+", raising);
    operators.put("S-", raising.transpose());
    List<String> components = List.of("Sx", "Sy", "Sz");
    if (dimension == 2) {
      for (String name : components) {
        Tensor pauli = requireNonNull(operators.get(name)).times(2);
        operators.put(name.substring(1).toUpperCase(Locale.ROOT), pauli);
      }
    }
    return new SiteSpace(operators, components, components, components);
  }

  /**
   * Bosons, in which basis state i holds i of them. The operators are Id, b, bdag, n and the
   * quadratures x = (b + b†)/2 and p = (b − b†)/2i, so the order parameter is |⟨b⟩|.
   */
  public static SiteSpace bosons(int maxOccupation) {
    int dimension = maxOccupation + 1;
    Tensor lowering = aboveDiagonal(dimension, Math::sqrt);
    Map<String, Tensor> operators = new LinkedHashMap<>();
    operators.put("Id", Tensor.identity(dimension));
    operators.put("b", lowering);
    operators.put("bdag", lowering.transpose());
    operators.put("n", diagonal(dimension, i -> i));
    operators.put("x", lowering.plus(lowering.transpose()).times(0.5));
    operators.put("p", lowering.minus(lowering.transpose()).times(new Complex(0, -0.5)));
    return new SiteSpace(
        operators, List.of("n", "x", "p"), List.of("x", "p"), List.of("x", "p", "n"));
  }

  /** The number of basis states. */
  public int dimension() {
    return requireNonNull(operators.get(axes.get(0))).dimension(0);
  }

  /**
   * An operator by name, or the Kronecker product of several that are set apart by spaces, as in
   * {@code "Sz Sz"}.
   *
   * @throws BadInputException if a name does not exist
   */
  public Tensor operator(String names) {
    Tensor product = Tensor.identity(1);
    for (String name : Splitter.onPattern(" +").split(names.strip())) {
      String known =
          Names.match(name, operators.keySet())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "there is no operator '%s'. %s"
                              .formatted(name, Names.suggest(name, operators.keySet()))));
      product = beside(product, requireNonNull(operators.get(known)));
    }
    return product;
  }

  /**
   * The product of an operator on some sites and one on those that follow, in that order. Basis
   * states fill the first site last, so a fermion of the second operator passes those of the first
   * sites.
   */
  public Tensor beside(Tensor first, Tensor second) {
    if (!leg.isGraded()) {
      return first.kron(second);
    }
    Tensor odd = oddPart(second);
    return first.kron(second.minus(odd)).plus(first.scaled(1, signs(first.dimension(0))).kron(odd));
  }

  /** Whether any part of an operator on some sites changes the parity of fermions. */
  public boolean isOdd(Tensor operator) {
    return leg.isGraded() && oddPart(operator).norm() > 1e-12 * operator.norm();
  }

  private Tensor oddPart(Tensor operator) {
    Spectrum signs = signs(operator.dimension(0));
    return operator.minus(operator.scaled(0, signs).scaled(1, signs)).times(0.5);
  }

  /** −1 for each odd state of as many sites as have a dimension together. */
  private Spectrum signs(int states) {
    int sites = (int) Math.round(Math.log(states) / Math.log(dimension()));
    return Spectrum.of(
        leg.power(sites).charges().stream()
            .mapToDouble(charge -> charge.isOdd() ? -1 : 1)
            .toArray());
  }

  private static Tensor diagonal(int dimension, IntToDoubleFunction entry) {
    return Tensor.diagonal(IntStream.range(0, dimension).mapToDouble(entry).toArray());
  }

  /** The matrix with {@code entry(i)} in row i − 1 of column i. */
  private static Tensor aboveDiagonal(int dimension, IntToDoubleFunction entry) {
    return diagonal(dimension, entry).slice(0, 1, dimension).padded(0, dimension);
  }
}
