package org.jpeps.api.model;

import com.google.inject.Inject;
import com.typesafe.config.ConfigList;
import java.util.List;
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

  /** The term that was written under a key. */
  public Term term(WrittenTerm written, SiteSpace space, String key) {
    Parameters.Quantity factor =
        parameters.read(written.coefficient().orElse("1"), key + ".coefficient");
    Complex unit = written.imaginary().orElse(false) ? Complex.I : Complex.of(1);
    Tensor operator =
        written
            .op()
            .map(op -> operator(op, space, key + ".op"))
            .orElseGet(() -> literal(written.matrix().orElseThrow()))
            .times(unit.times(factor.isConstant() ? factor.atStart() : 1));
    Term term =
        written.on() instanceof ConfigList list
            ? Term.at(offsets(list, key), operator, key)
            : new Term(String.valueOf(written.on().unwrapped()), operator, key);
    return factor.isConstant() ? term : term.with(coefficient(factor));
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
