package org.jpeps.runtime.internal.hocon;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigOriginFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** HOCON's operations on resolved values, where null is a value that is absent. */
final class Values {
  private Values() {}

  static @Nullable ConfigValue over(@Nullable ConfigValue stronger, @Nullable ConfigValue weaker) {
    if (stronger == null || weaker == null) {
      return stronger == null ? weaker : stronger;
    }
    return stronger.withFallback(weaker);
  }

  static @Nullable ConfigValue at(@Nullable ConfigValue root, List<String> path) {
    ConfigValue value = root;
    for (String key : path) {
      value = value instanceof ConfigObject object ? object.get(key) : null;
    }
    return value;
  }

  /** Whether a weaker value could still show at a path: nothing but objects lies along it. */
  static boolean isOpenAt(@Nullable ConfigValue root, List<String> path) {
    return root == null
        || (root instanceof ConfigObject object
            && (path.isEmpty() || isOpenAt(object.get(path.get(0)), path.subList(1, path.size()))));
  }

  /** A value without the keys that lie off a path. */
  static ConfigValue only(ConfigValue value, List<String> path) {
    if (path.isEmpty() || !(value instanceof ConfigObject object)) {
      return value;
    }
    String key = path.get(0);
    ConfigValue inner = object.get(key);
    return inner == null
        ? object.withOnlyKey(key)
        : object.withOnlyKey(key).withValue(key, only(inner, path.subList(1, path.size())));
  }

  /**
   * Pieces that stand side by side, as one text, list or object.
   *
   * @throws ConfigException.WrongType if they are of different kinds
   */
  static @Nullable ConfigValue joined(List<ConfigValue> all, ConfigOrigin origin) {
    // The library would take the space after an absent piece for text.
    List<ConfigValue> pieces =
        all.stream().anyMatch(piece -> piece instanceof ConfigList || piece instanceof ConfigObject)
            ? all.stream().dropWhile(Values::isBlank).toList()
            : all;
    if (pieces.size() < 2) {
      return pieces.isEmpty() ? null : pieces.get(0);
    }
    Map<String, ConfigValue> byName = new HashMap<>();
    StringBuilder text = new StringBuilder("joined = ");
    for (ConfigValue piece : pieces) {
      // The library joins origins as well, and theirs would grow without being counted.
      String name = "p" + byName.size();
      byName.put(name, piece.withOrigin(origin));
      text.append("${").append(name).append('}');
    }
    ConfigValue joined =
        ConfigFactory.parseString(text.toString())
            .resolveWith(ConfigValueFactory.fromMap(byName).toConfig())
            .getValue("joined");
    if (joined.valueType() != ConfigValueType.STRING) {
      return joined;
    }
    // A path starts from the file that holds all its pieces, and else from the working folder.
    boolean mixed = pieces.stream().map(piece -> source(piece.origin())).distinct().count() > 1;
    return joined.withOrigin(
        mixed ? ConfigOriginFactory.newSimple(Origins.describe(origin)) : pieces.get(0).origin());
  }

  /** The environment variable that a substitution names. */
  static @Nullable ConfigValue fromEnvironment(ConfigValue substitution) {
    String key = "an environment variable";
    try {
      return substitution.atKey(key).resolve().root().get(key);
    } catch (ConfigException.UnresolvedSubstitution e) {
      return null;
    }
  }

  /** About as many characters as it takes to write a value. */
  static long size(@Nullable ConfigValue value) {
    long size = 3;
    if (value instanceof ConfigObject object) {
      for (String key : object.keySet()) {
        size += key.length() + size(object.get(key));
      }
    } else if (value instanceof ConfigList list) {
      for (ConfigValue item : list) {
        size += size(item);
      }
    } else if (value != null) {
      size += String.valueOf(value.unwrapped()).length();
    }
    return size;
  }

  private static boolean isBlank(ConfigValue value) {
    return value.valueType() == ConfigValueType.STRING
        && String.valueOf(value.unwrapped()).isBlank();
  }

  private static String source(ConfigOrigin origin) {
    return origin.withLineNumber(-1).description();
  }
}
