package org.jpeps.api.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.math.DoubleMath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.formula.Formula;
import org.jpeps.api.internal.formula.Functions;
import org.jpeps.api.internal.formula.Grammar;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** Reads an operator on some sites, such as {@code S.S + (S.S)^2 / 3}. */
final class OperatorFormula {
  private static final int MOST_POWER = 64;

  /** Products of the spins of several sites, as sums of those of their components. */
  private static final ImmutableMap<String, String> OF_SPINS =
      ImmutableMap.of(
          "S.S", "Sx Sx + Sy Sy + Sz Sz",
          "S.SxS", "Sx Sy Sz + Sy Sz Sx + Sz Sx Sy - Sz Sy Sx - Sy Sx Sz - Sx Sz Sy");

  private final SiteSpace space;
  private final Parameters parameters;
  private final TensorAlgebra algebra;
  private final Formula formula;

  /** A number is an operator on no site. */
  private record Value(Tensor matrix, int sites) {
    static Value of(Complex number) {
      return new Value(Tensor.identity(1).times(number), 0);
    }

    Complex number() {
      return matrix.get(0, 0);
    }
  }

  private OperatorFormula(
      String text, String key, SiteSpace space, Parameters parameters, TensorAlgebra algebra) {
    this.space = space;
    this.parameters = parameters;
    this.algebra = algebra;
    this.formula =
        new Formula(text, key, Sets.union(space.operators().keySet(), OF_SPINS.keySet()));
  }

  /** The matrix, whose first site runs slowest. */
  public static Tensor read(
      String text, String key, SiteSpace space, Parameters parameters, TensorAlgebra algebra) {
    OperatorFormula reader = new OperatorFormula(text, key, space, parameters, algebra);
    Value value = reader.value(reader.formula.root());
    if (value.sites() == 0) {
      throw new BadInputException(
          key, "'" + text + "' is a number, and names no operator. A constant is Id");
    }
    return value.matrix();
  }

  private Value value(Formula.Node node) {
    if (node.role() == Formula.Role.NUMBER) {
      return constant(node);
    }
    if (node.role() == Formula.Role.NAME) {
      return named(node);
    }
    Parameters.checkCall(formula, node);
    List<Value> operands = new ArrayList<>();
    for (Formula.Node operand : node.operands()) {
      operands.add(value(operand));
    }
    Value result = applied(node, operands);
    if (!result.matrix().isFinite()) {
      throw formula.fault(node, "the result is not finite");
    }
    return result;
  }

  private Value applied(Formula.Node node, List<Value> operands) {
    if (operands.stream().allMatch(operand -> operand.sites() == 0)) {
      return Value.of(
          Parameters.applied(
                  formula,
                  node,
                  Lists.transform(operands, operand -> Parameters.Quantity.of(operand.number())))
              .at(0, 0, 0));
    }
    Value first = operands.get(0);
    Value last = operands.get(operands.size() - 1);
    if (node.role() == Formula.Role.SIGN) {
      return node.word().equals("-") ? negative(first) : first;
    }
    return switch (node.word()) {
      case "+" -> sum(node, first, last);
      case "-" -> sum(node, first, negative(last));
      case "*" -> product(node, first, last);
      case "/" -> product(node, first, Value.of(number(node, last).inverse()));
      case "^" -> power(node, first, number(node, last));
      case Grammar.BESIDE -> beside(node, first, last);
      case Functions.DAGGER -> new Value(first.matrix().adjoint(), first.sites());
      default -> throw formula.fault(node, "'" + node.word() + "' takes real numbers only");
    };
  }

  /** An operator wins over a parameter, unless only its case makes it match. */
  private Value named(Formula.Node node) {
    boolean hasSpin = space.operators().keySet().containsAll(List.of("Sx", "Sy", "Sz"));
    Set<String> operators =
        Sets.union(space.operators().keySet(), hasSpin ? OF_SPINS.keySet() : Set.of());
    boolean isParameter = parameters.names().contains(node.word()) && !node.word().matches("[xy]");
    Optional<String> name =
        Names.match(node.word(), operators)
            .filter(match -> match.equals(node.word()) || !isParameter);
    if (name.isPresent()) {
      String sum = space.operators().containsKey(name.get()) ? null : OF_SPINS.get(name.get());
      if (sum == null) {
        return new Value(requireNonNull(space.operators().get(name.get())), 1);
      }
      int sites = (int) name.get().chars().filter(letter -> letter == 'S').count();
      checkSize(node, sites);
      return new Value(read(sum, "model", space, Parameters.NONE, algebra), sites);
    }
    if (parameters.names().contains(node.word())) {
      return constant(node);
    }
    if (node.word().equals("i")) {
      return Value.of(Complex.I);
    }
    throw formula.fault(
        node,
        "there is no operator '%s'. %s"
            .formatted(node.word(), Names.suggest(node.word(), operators)));
  }

  private Value constant(Formula.Node node) {
    Parameters.Quantity quantity = parameters.of(formula, node);
    if (!quantity.isConstant()) {
      throw formula.fault(
          node,
          "'" + node.word() + "' changes with position or time, and belongs in the coefficient");
    }
    return Value.of(quantity.at(0, 0, 0));
  }

  private Complex number(Formula.Node node, Value value) {
    if (value.sites() > 0) {
      throw formula.fault(node, "a number must follow '" + node.word() + "', not an operator");
    }
    return value.number();
  }

  private static Value negative(Value value) {
    return new Value(value.matrix().times(-1), value.sites());
  }

  private Value sum(Formula.Node node, Value first, Value second) {
    return new Value(
        like(node, first, second).plus(like(node, second, first)),
        Math.max(first.sites(), second.sites()));
  }

  private Value product(Formula.Node node, Value first, Value second) {
    return first.sites() == 0 || second.sites() == 0
        ? beside(node, first, second)
        : new Value(algebra.multiply(like(node, first, second), second.matrix()), first.sites());
  }

  /** A value's matrix on the sites of another. A number becomes a multiple of the identity. */
  private Tensor like(Formula.Node node, Value value, Value other) {
    if (value.sites() > 0 && other.sites() > 0 && value.sites() != other.sites()) {
      throw formula.fault(
          node,
          "'%s' joins operators on %d and on %d sites. Fill up with Id, as in \"Sz Id\""
              .formatted(node.word(), value.sites(), other.sites()));
    }
    return value.sites() > 0
        ? value.matrix()
        : Tensor.identity(other.matrix().dimension(0)).times(value.number());
  }

  private Value beside(Formula.Node node, Value first, Value second) {
    checkSize(node, first.sites() + second.sites());
    return new Value(space.beside(first.matrix(), second.matrix()), first.sites() + second.sites());
  }

  private Value power(Formula.Node node, Value base, Complex exponent) {
    if (exponent.im() != 0
        || !DoubleMath.isMathematicalInteger(exponent.re())
        || exponent.re() < 0
        || exponent.re() > MOST_POWER) {
      throw formula.fault(node, "an operator's power is a whole number from 0 to " + MOST_POWER);
    }
    Tensor result = Tensor.identity(base.matrix().dimension(0));
    for (int i = 0; i < exponent.re(); i++) {
      result = i == 0 ? base.matrix() : algebra.multiply(result, base.matrix());
    }
    return new Value(result, base.sites());
  }

  private void checkSize(Formula.Node node, int sites) {
    if (sites > Term.MOST_SITES || Math.pow(space.dimension(), sites) > Term.MOST_STATES) {
      throw formula.fault(
          node,
          "a term may act on %d sites, with %d states together. A space sets two sites apart, and * multiplies on one"
              .formatted(Term.MOST_SITES, Term.MOST_STATES));
    }
  }
}
