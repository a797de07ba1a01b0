package org.jpeps.api.internal.settings;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import com.google.common.primitives.Primitives;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.text.Decimals;
import org.jpeps.api.plugin.Option;
import org.jspecify.annotations.Nullable;

/** Reads single values as people type them. */
public final class Scalars {
  private static final Map<String, Boolean> TRUTH =
      Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

  private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.½])\\s*(\\p{Alpha}+)");
  private static final Map<String, Double> SECONDS_IN =
      Map.of(
          "ns|nanos?|nanoseconds?", 1e-9,
          "us|micros?|microseconds?", 1e-6,
          "ms|millis?|milliseconds?", 1e-3,
          "s|secs?|seconds?", 1.0,
          "m|mins?|minutes?", 60.0,
          "h|hrs?|hours?", 3600.0,
          "d|days?", 86_400.0);

  private Scalars() {}

  /** A finite number, which may be written as a fraction. */
  public static OptionalDouble quotient(String text) {
    List<String> parts = Splitter.on('/').splitToList(text.replaceFirst("(?<![\\d.])½", "1/2"));
    OptionalDouble top = Decimals.parse(parts.get(0));
    OptionalDouble bottom = Decimals.parse(parts.size() == 1 ? "1" : parts.get(1));
    double number = top.orElse(Double.NaN) / bottom.orElse(Double.NaN);
    return parts.size() <= 2 && Double.isFinite(number)
        ? OptionalDouble.of(number)
        : OptionalDouble.empty();
  }

  private static double number(ConfigValue value, String key) {
    return quotient(raw(value).strip()).orElseThrow(() -> noNumber(value, key));
  }

  public static BadInputException noNumber(ConfigValue value, String key) {
    return new BadInputException(
        key, "expected a number, not " + shown(value) + hint(raw(value).strip()));
  }

  private static String hint(String text) {
    if (text.matches("-?\\d+,\\d+")) {
      return ". Use a decimal point, not a comma";
    }
    if (text.matches("(?i)[+-]?0x.*")) {
      return ". Write it in decimal";
    }
    if (text.matches("(?i)[+-]?[\\d.]+d[+-]?\\d+")) {
      return ". Write the exponent with e";
    }
    return WITH_UNIT.matcher(text).matches() ? ". It takes no suffix or unit" : "";
  }

  /** A number and one of HOCON's units of time, or else of seconds. */
  private static double seconds(ConfigValue value, String key) {
    String text = raw(value).strip();
    Matcher written = WITH_UNIT.matcher(text);
    boolean hasUnit = written.matches();
    OptionalDouble count = quotient(hasUnit ? written.group(1) : text);
    String unit = hasUnit ? written.group(2) : "s";
    return SECONDS_IN.entrySet().stream()
        .filter(known -> count.isPresent() && unit.matches(known.getKey()))
        .map(known -> count.getAsDouble() * known.getValue())
        .filter(Double::isFinite)
        .findAny()
        .orElseThrow(
            () ->
                new BadInputException(
                    key,
                    "expected seconds, or a duration such as 90s, 10m, 2h or 1d, not "
                        + shown(value)));
  }

  public static Object convert(
      Class<?> type, ConfigValue value, String key, @Nullable Option option) {
    Class<?> boxed = Primitives.wrap(type);
    if (Number.class.isAssignableFrom(boxed)) {
      double number = number(value, key);
      checkRange(number, key, option);
      return boxed.equals(Double.class) ? (Object) number : whole(boxed, number, value, key);
    }
    if (type.equals(Duration.class)) {
      double seconds = seconds(value, key);
      checkRange(seconds, key, option);
      return Duration.ofNanos(Math.round(seconds * 1e9));
    }
    if (value instanceof ConfigObject || value instanceof ConfigList || value.unwrapped() == null) {
      throw new BadInputException(key, "expected a single value, not " + shown(value));
    }
    String text = raw(value);
    if (boxed.equals(Boolean.class)) {
      return choice(text, TRUTH, key);
    }
    if (type.isEnum()) {
      Map<String, Object> constants = new LinkedHashMap<>();
      for (Object constant : type.getEnumConstants()) {
        String name = ((Enum<?>) constant).name();
        constants.put(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name), constant);
      }
      return choice(text, constants, key);
    }
    if (type.equals(Path.class)) {
      return path(text, value.origin(), key);
    }
    checkArgument(type.equals(String.class), "%s cannot be an option", type);
    return text;
  }

  public static String raw(ConfigValue value) {
    return String.valueOf(value.unwrapped());
  }

  private static Object whole(Class<?> boxed, double number, ConfigValue value, String key) {
    boolean small = boxed.equals(Integer.class);
    if (number != Math.rint(number)) {
      throw new BadInputException(key, "expected a whole number, not " + shown(value));
    }
    if (Math.abs(number) > (small ? Integer.MAX_VALUE : 0x1p63)) {
      throw new BadInputException(key, shown(value) + " is too large");
    }
    Long exact = Longs.tryParse(raw(value));
    long whole = exact == null ? (long) number : exact;
    return small ? (Object) (int) whole : (Object) whole;
  }

  private static void checkRange(double number, String key, @Nullable Option option) {
    if (option == null) {
      return;
    }
    String limit = null;
    if (option.positive() && number <= 0) {
      limit = "above 0";
    } else if (number < option.min()) {
      limit = "at least " + plain(option.min());
    } else if (number > option.max()) {
      limit = "at most " + plain(option.max());
    }
    if (limit != null) {
      throw new BadInputException(key, "must be " + limit + ", not " + plain(number));
    }
  }

  private static Object choice(String text, Map<String, ?> choices, String key) {
    return Names.match(text, choices.keySet())
        .<Object>map(choices::get)
        .orElseThrow(
            () ->
                new BadInputException(
                    key, "cannot be '" + text + "'. " + Names.suggest(text, choices.keySet())));
  }

  /** A relative path starts from the file that holds it, or else from the working folder. */
  private static Path path(String text, ConfigOrigin origin, String key) {
    try {
      Path named = Path.of(origin.withLineNumber(-1).description());
      Path file = Files.isRegularFile(named) ? named : Path.of("");
      return file.resolveSibling(text).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new BadInputException(key, "is not a path: " + e.getMessage());
    }
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static String shown(ConfigValue value) {
    return value.render(ConfigRenderOptions.concise());
  }
}
