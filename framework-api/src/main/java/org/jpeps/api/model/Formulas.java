package org.jpeps.api.model;

import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import com.google.inject.Inject;
import com.typesafe.config.ConfigList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Option;
import org.jpeps.api.state.Offset;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/**
 * Reads formulas, in which the model's {@code parameters} may stand. Plugins get this class by
 * injection. A mistake is a {@link BadInputException} for the given key, which points at its place.
 */
public final class Formulas {
  private final Parameters parameters;
  private final TensorAlgebra algebra;

  private record Offsets(@Option(min = -1000, max = 1000) List<List<Integer>> on) {}

  @Inject
  Formulas(Parameters parameters, TensorAlgebra algebra) {
    this.parameters = parameters;
    this.algebra = algebra;
  }

  /** A formula of x, y and t. */
  public Coefficient coefficient(String formula, String key) {
    return coefficient(parameters.read(formula, key));
  }

  /** A formula such as {@code S.S + (S.S)^2 / 3}, as a matrix whose first site runs slowest. */
  public Tensor operator(String formula, SiteSpace space, String key) {
    return OperatorFormula.read(formula, key, space, parameters, algebra);
  }

  /** The real part of a formula of x, y, t and i and, if it holds i, its imaginary part. */
  public List<Coefficient> parts(String formula, String key) {
    return parts(parameters.readComplex(formula, key));
  }

  /**
   * The term that was written under a key, if its coefficient is real or constant.
   *
   * @see #terms
   */
  public Term term(WrittenTerm written, SiteSpace space, String key) {
    List<Term> parts = terms(written, space, key);
    if (parts.size() > 1) {
      throw new BadInputException(key + ".coefficient", "may not both hold i and vary here");
    }
    return parts.get(0);
  }

  /**
   * The terms whose sum was written under a key. A {@link Coefficient} is real, so one that varies
   * and holds i makes a term of each of its parts.
   */
  public List<Term> terms(WrittenTerm written, SiteSpace space, String key) {
    Parameters.Quantity factor =
        parameters.readComplex(written.coefficient().orElse("1"), key + ".coefficient");
    Tensor operator =
        written
            .op()
            .map(op -> operator(op, space, key + ".op"))
            .orElseGet(() -> literal(written.matrix().orElseThrow()))
            .times(written.imaginary().orElse(false) ? Complex.I : Complex.of(1));
    if (factor.isConstant()) {
      return List.of(placed(written, operator.times(factor.at(0, 0, 0)), key));
    }
    return Streams.zip(
            Stream.of(operator, operator.times(Complex.I)),
            parts(factor).stream(),
            (multiple, part) -> placed(written, multiple, key).with(part))
        .toList();
  }

  /**
   * The kinds of sites that an option describes.
   *
   * @param formulas of x and y: one for each place in a tensor, or one for all
   */
  public SiteKinds kinds(List<String> formulas, DoubleFunction<SiteSpace> spaceOf, String key) {
    return new SiteKinds(
        Lists.transform(formulas, formula -> coefficient(formula, key)), spaceOf, key);
  }

  private static Term placed(WrittenTerm written, Tensor operator, String key) {
    Tensor whole = written.hc().orElse(false) ? operator.plus(operator.adjoint()) : operator;
    return written.on() instanceof ConfigList list
        ? Term.at(offsets(list, key), whole, key)
        : new Term(String.valueOf(written.on().unwrapped()), whole, key);
  }

  private static List<Coefficient> parts(Parameters.Quantity quantity) {
    return Stream.concat(
            Stream.of(coefficient(quantity)),
            quantity.complex().stream()
                .map(
                    whole ->
                        new Coefficient(
                            (x, y, time) -> whole.at(x, y, time).im(),
                            quantity.positional(),
                            quantity.timed())))
        .toList();
  }

  private static Coefficient coefficient(Parameters.Quantity quantity) {
    return new Coefficient(quantity.value()::at, quantity.positional(), quantity.timed());
  }

  private static List<Offset> offsets(ConfigList list, String key) {
    List<List<Integer>> sites = Settings.read(Offsets.class, list.atKey("on").root(), key).on();
    if (sites.isEmpty() || sites.stream().anyMatch(site -> site.size() < 2 || site.size() > 3)) {
      throw new BadInputException(
          key + ".on",
          "expected a list of offsets, each [dx, dy] or [dx, dy, place], such as [[0, 0], [2, 0]]");
    }
    return sites.stream()
        .map(site -> new Offset(site.get(0), site.get(1), site.size() > 2 ? site.get(2) : 0))
        .toList();
  }

  private static Tensor literal(List<List<Double>> rows) {
    return Tensor.real(
        rows.stream().flatMap(List::stream).mapToDouble(Double::doubleValue).toArray(),
        rows.size(),
        rows.size());
  }
}
