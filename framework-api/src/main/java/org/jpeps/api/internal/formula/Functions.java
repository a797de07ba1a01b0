package org.jpeps.api.internal.formula;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** All that a formula can compute. */
public final class Functions {
  static final String IF = "if";

  /** The adjoint of an operator. */
  public static final String DAGGER = "dag";

  /** Sets apart the signs in the name of a chain of comparisons. */
  static final String CHAINED = " ";

  static final ImmutableMap<String, DoubleUnaryOperator> OF_ONE =
      ImmutableMap.<String, DoubleUnaryOperator>builder()
          .put("+", a -> a)
          .put("-", a -> -a)
          .put("sin", Math::sin)
          .put("cos", Math::cos)
          .put("tan", Math::tan)
          .put("asin", Math::asin)
          .put("acos", Math::acos)
          .put("atan", Math::atan)
          .put("sinh", Math::sinh)
          .put("cosh", Math::cosh)
          .put("tanh", Math::tanh)
          .put("exp", Math::exp)
          .put("log", Math::log)
          .put("sqrt", Math::sqrt)
          .put("abs", Math::abs)
          .put("sign", Math::signum)
          .put("floor", Math::floor)
          .buildOrThrow();

  static final ImmutableMap<String, DoubleBinaryOperator> OF_TWO =
      ImmutableMap.<String, DoubleBinaryOperator>builder()
          .put("+", (a, b) -> a + b)
          .put("-", (a, b) -> a - b)
          .put("*", (a, b) -> a * b)
          .put(Grammar.BESIDE, (a, b) -> a * b)
          .put("/", (a, b) -> a / b)
          .put("^", Math::pow)
          .put("%", Functions::modulo)
          .put("mod", Functions::modulo)
          .put("min", Math::min)
          .put("max", Math::max)
          .put("<", (a, b) -> a < b ? 1 : 0)
          .put("<=", (a, b) -> a <= b ? 1 : 0)
          .put(">", (a, b) -> a > b ? 1 : 0)
          .put(">=", (a, b) -> a >= b ? 1 : 0)
          .put("==", (a, b) -> a == b ? 1 : 0)
          .put("!=", (a, b) -> a != b ? 1 : 0)
          .buildOrThrow();

  private Functions() {}

  static List<String> names() {
    return Streams.concat(OF_ONE.keySet().stream(), OF_TWO.keySet().stream(), Stream.of(IF, DAGGER))
        .filter(name -> name.matches("[a-z]+"))
        .toList();
  }

  static boolean exists(String name) {
    return names().contains(name);
  }

  /** Whether a name is that of a comparison, or of a chain of them. */
  static boolean compares(String name) {
    return name.matches("[<>=!].*");
  }

  static int arguments(String name) {
    return name.equals(IF) ? 3 : OF_TWO.containsKey(name) ? 2 : 1;
  }

  /** With the divisor's sign, so that it is periodic through x = 0. */
  private static double modulo(double a, double b) {
    return a - b * Math.floor(a / b);
  }
}
