package org.jpeps.api.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.plugin.Option;
import org.jspecify.annotations.Nullable;

/** Reads single values as people type them. */
final class Scalars {
  private static final Map<String, Boolean> TRUTH =
      Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

  private Scalars() {}

  /** A finite number, which may be written as a fraction. */
  private static double number(ConfigValue value, String key) {
    String text = raw(value).strip();
    List<String> parts =
        Splitter.on('/').trimResults().splitToList(text.replace("½", "1/2").replace('−', '-'));
    Double top = Doubles.tryParse(parts.get(0));
    Double bottom = parts.size() == 1 ? Double.valueOf(1) : Doubles.tryParse(parts.get(1));
    if (top == null || bottom == null || parts.size() > 2 || !Double.isFinite(top / bottom)) {
      String hint = text.matches("-?\\d+,\\d+") ? ". Use a decimal point, not a comma" : "";
      throw new BadInputException(key, "expected a number, not " + shown(value) + hint);
    }
    return top / bottom;
  }

  static Object convert(Class<?> type, ConfigValue value, String key, @Nullable Option option) {
    Class<?> boxed = Primitives.wrap(type);
    if (Number.class.isAssignableFrom(boxed)) {
      double number = number(value, key);
      checkRange(number, key, option);
      return boxed.equals(Double.class) ? (Object) number : whole(boxed, number, value, key);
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

  static String raw(ConfigValue value) {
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
