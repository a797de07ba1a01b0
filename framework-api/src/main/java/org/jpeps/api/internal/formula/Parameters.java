package org.jpeps.api.internal.formula;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.settings.Scalars;
import org.jpeps.api.tensor.Complex;

/** A model's named parameters, and the numbers that formulas make of them, of x, y and of t. */
public final class Parameters {
  /** Their key among a model's options. */
  public static final String KEY = "parameters";

  /** Of a formula with its parameters written out, which may double at each level. */
  private static final int MOST_OPERATIONS = 2000;

  private static final int MOST_LEVELS = 20;

  /** With a comma, a suffix or unit, in hexadecimal, or with Fortran's exponent. */
  private static final Pattern MISWRITTEN_NUMBER =
      Pattern.compile("(?i)[-+]?(\\d+,\\d+|[\\d.]+(d[-+]?\\d+|(/[\\d.]+)? *[a-z]+|½)|0x[\\w.]*)");

  private static final ImmutableMap<String, Quantity> BUILT_IN =
      ImmutableMap.of(
          "x", new Quantity((x, y, time) -> x, true, false, 1),
          "y", new Quantity((x, y, time) -> y, true, false, 1),
          "t", new Quantity((x, y, time) -> time, false, true, 1),
          "pi", Quantity.of(Math.PI),
          "π", Quantity.of(Math.PI));

  public static final Parameters NONE = new Parameters(ConfigFactory.empty().root());

  private final ConfigObject written;
  private final Map<String, Quantity> known = new HashMap<>(BUILT_IN);
  private final Set<String> underWay = new HashSet<>();

  /** The name of the imaginary unit, unless a parameter bears it. */
  private static final String IMAGINARY_UNIT = "i";

  /**
   * A formula's value, and what that depends on.
   *
   * @param value the real part
   * @param complex the whole, if the formula holds i
   */
  public record Quantity(
      Profile value,
      Optional<ComplexProfile> complex,
      boolean positional,
      boolean timed,
      int operations) {
    Quantity(Profile value, boolean positional, boolean timed, int operations) {
      this(value, Optional.empty(), positional, timed, operations);
    }

    static Quantity of(ComplexProfile whole, boolean positional, boolean timed, int operations) {
      return new Quantity(
          (x, y, time) -> whole.at(x, y, time).re(),
          Optional.of(whole),
          positional,
          timed,
          operations);
    }

    public static Quantity of(Complex number) {
      return number.im() == 0 ? of(number.re()) : of((x, y, time) -> number, false, false, 1);
    }

    public Complex at(double x, double y, double time) {
      return complex
          .map(whole -> whole.at(x, y, time))
          .orElseGet(() -> Complex.of(value.at(x, y, time)));
    }

    public static Quantity of(double number) {
      return new Quantity((x, y, time) -> number, false, false, 1);
    }

    public boolean isConstant() {
      return !positional && !timed;
    }

    public double atStart() {
      return value.at(0, 0, 0);
    }
  }

  public Parameters(ConfigObject written) {
    this.written = written;
    for (String name : new TreeSet<>(written.keySet())) {
      if (!name.matches(Formula.NAME) || BUILT_IN.containsKey(name) || Functions.exists(name)) {
        throw new BadInputException(
            keyOf(name),
            "a parameter's name is a letter, then letters, digits or _, and none of x, y, t, pi and the functions");
      }
      named(name);
    }
  }

  /** A real number, as it may stand anywhere, or a formula. */
  public Quantity read(String text, String key) {
    Quantity quantity = readComplex(text, key);
    if (quantity.complex().isPresent()) {
      throw new BadInputException(
          key,
          "expected a real number, but \"%s\" holds i. The coefficients of model.type = custom may"
              .formatted(text));
    }
    return quantity;
  }

  /** Likewise one that may hold i. */
  public Quantity readComplex(String text, String key) {
    OptionalDouble number = Scalars.quotient(text.strip());
    if (number.isPresent()) {
      return Quantity.of(number.getAsDouble());
    }
    if (MISWRITTEN_NUMBER.matcher(text.strip()).matches()) {
      throw Scalars.noNumber(ConfigValueFactory.fromAnyRef(text), key);
    }
    Formula formula = new Formula(text, key);
    Quantity quantity = of(formula, formula.root());
    if (quantity.isConstant() && !Double.isFinite(quantity.at(0, 0, 0).abs())) {
      throw new BadInputException(
          key, "expected a number, but \"%s\" is %s".formatted(text, quantity.atStart()));
    }
    return quantity;
  }

  public Set<String> written() {
    return written.keySet();
  }

  public Set<String> names() {
    return known.keySet();
  }

  public Quantity of(Formula formula, Formula.Node node) {
    if (node.role() == Formula.Role.NUMBER) {
      return Quantity.of(Double.parseDouble(node.word()));
    }
    if (node.role() == Formula.Role.NAME) {
      return named(node.word())
          .or(
              () ->
                  Optional.of(Quantity.of(Complex.I))
                      .filter(any -> node.word().equals(IMAGINARY_UNIT)))
          .orElseThrow(
              () ->
                  formula.fault(
                      node,
                      "expected a number or a parameter, not '%s'. %s"
                          .formatted(
                              node.word(),
                              Names.suggest(
                                  node.word(), Sets.union(known.keySet(), written.keySet())))));
    }
    checkCall(formula, node);
    List<Quantity> operands = new ArrayList<>();
    for (Formula.Node operand : node.operands()) {
      operands.add(of(formula, operand));
    }
    Quantity result = applied(formula, node, operands);
    if (result.operations() > MOST_OPERATIONS) {
      throw formula.fault(
          node, "with its parameters written out, this exceeds " + MOST_OPERATIONS + " operations");
    }
    return result;
  }

  public static void checkCall(Formula formula, Formula.Node node) {
    if (node.role() == Formula.Role.CALL && !Functions.exists(node.word())) {
      throw formula.fault(
          node,
          "there is no function '%s'. %s"
              .formatted(node.word(), Names.suggest(node.word(), Functions.names())));
    }
    if (node.role() == Formula.Role.CALL
        && node.operands().size() != Functions.arguments(node.word())) {
      throw formula.fault(
          node,
          "%s takes %d, not %d arguments"
              .formatted(node.word(), Functions.arguments(node.word()), node.operands().size()));
    }
  }

  /** The function or operator of a node, on the values of its operands. */
  public static Quantity applied(Formula formula, Formula.Node node, List<Quantity> operands) {
    boolean positional = operands.stream().anyMatch(Quantity::positional);
    boolean timed = operands.stream().anyMatch(Quantity::timed);
    int operations = 1 + operands.stream().mapToInt(Quantity::operations).sum();
    Quantity result =
        operands.stream().allMatch(operand -> operand.complex().isEmpty())
            ? new Quantity(
                composed(node.word(), operands.stream().map(Quantity::value).toList()),
                positional,
                timed,
                operations)
            : Quantity.of(
                ComplexFunctions.composed(
                        node.word(),
                        operands.stream().<ComplexProfile>map(operand -> operand::at).toList())
                    .orElseThrow(
                        () -> formula.fault(node, "'" + node.word() + "' takes real numbers only")),
                positional,
                timed,
                operations);
    return result.isConstant() ? Quantity.of(result.at(0, 0, 0)) : result;
  }

  private static Profile composed(String name, List<Profile> operands) {
    Profile first = operands.get(0);
    if (operands.size() == 1) {
      DoubleUnaryOperator function =
          requireNonNull(Functions.OF_ONE.get(name.equals(Functions.DAGGER) ? "+" : name));
      return (x, y, time) -> function.applyAsDouble(first.at(x, y, time));
    }
    if (operands.size() == 2) {
      DoubleBinaryOperator function = requireNonNull(Functions.OF_TWO.get(name));
      return (x, y, time) ->
          function.applyAsDouble(first.at(x, y, time), operands.get(1).at(x, y, time));
    }
    if (Functions.compares(name)) {
      return chained(name, operands);
    }
    return (x, y, time) -> operands.get(first.at(x, y, time) != 0 ? 1 : 2).at(x, y, time);
  }

  /** 1 where each operand compares with the next as its sign says. */
  private static Profile chained(String name, List<Profile> operands) {
    List<DoubleBinaryOperator> signs =
        Splitter.on(Functions.CHAINED)
            .splitToStream(name)
            .map(sign -> requireNonNull(Functions.OF_TWO.get(sign)))
            .toList();
    return (x, y, time) -> {
      double left = operands.get(0).at(x, y, time);
      for (int i = 0; i < signs.size(); i++) {
        double right = operands.get(i + 1).at(x, y, time);
        if (signs.get(i).applyAsDouble(left, right) == 0) {
          return 0;
        }
        left = right;
      }
      return 1;
    };
  }

  private Optional<Quantity> named(String name) {
    ConfigValue value = written.get(name);
    if (!known.containsKey(name) && value != null && value.unwrapped() != null) {
      if (!underWay.add(name) || underWay.size() > MOST_LEVELS) {
        throw new BadInputException(
            keyOf(name), "depends on itself, or on parameters more than " + MOST_LEVELS + " deep");
      }
      known.put(
          name,
          readComplex(
              (String) Scalars.convert(String.class, value, keyOf(name), null), keyOf(name)));
      underWay.remove(name);
    }
    return Optional.ofNullable(known.get(name));
  }

  private static String keyOf(String name) {
    return ConfigUtil.joinPath("model", KEY, name);
  }
}
