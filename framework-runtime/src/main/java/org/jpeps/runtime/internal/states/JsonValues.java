package org.jpeps.runtime.internal.states;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.internal.text.Decimals;
import org.jpeps.api.tensor.Complex;

/**
 * Reads the numbers and ids of a peps-torch file. Jackson's conversions would round, or put 0 for
 * what they cannot read. Faults are {@link IllegalArgumentException}s.
 */
final class JsonValues {
  private static final Pattern PYTHON_COMPLEX =
      Pattern.compile("\\(?(?:([+-]?%1$s)(?=[+-]))?([+-]?%1$s)j\\)?".formatted(Decimals.UNSIGNED));
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private JsonValues() {}

  /** A text, or a number, which is the same id with or without a decimal point. */
  static String id(JsonNode node) {
    checkArgument(!node.isContainerNode(), "%s cannot be the id of a tensor", node);
    return node.isFloatingPointNumber() && node.canConvertToExactIntegral()
        ? node.bigIntegerValue().toString()
        : node.asText();
  }

  static int whole(JsonNode node, String key) {
    checkArgument(!node.isMissingNode(), "%s is missing", key);
    double number = Decimals.parse(node.asText()).orElse(Double.NaN);
    checkArgument(number == (int) number, "%s must be a whole number, not %s", key, node);
    return (int) number;
  }

  static double real(String word) {
    return Decimals.parse(word)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'%s' is not %s"
                        .formatted(
                            word,
                            NOT_FINITE.matcher(word).matches() ? "finite" : "a decimal number")));
  }

  /** A number as Python prints it. */
  static Complex complex(String text) {
    Matcher complex = PYTHON_COMPLEX.matcher(text.strip().replace('−', '-'));
    if (!complex.matches()) {
      return Complex.of(real(text));
    }
    return new Complex(
        complex.group(1) == null ? 0 : real(complex.group(1)), real(complex.group(2)));
  }
}
