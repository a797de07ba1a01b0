package org.jpeps.launcher.internal.config;

import com.google.common.collect.Lists;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jpeps.api.BadInputException;

/**
 * Takes apart what the library has parsed. Its API shows nothing of an unresolved value, so this
 * class, and no other, reads three of its private fields.
 */
final class WrittenValues {
  private int rank;

  private WrittenValues() {}

  static Written of(ConfigValue parsed) {
    return new WrittenValues().value(parsed, List.of());
  }

  private Written value(ConfigValue parsed, List<String> path) {
    if (parsed.atKey("value").isResolved()) {
      return new Written.Plain(rank++, parsed);
    }
    return switch (parsed.getClass().getSimpleName()) {
      case "ConfigReference" -> expression(parsed.origin(), List.of(parsed), path);
      case "ConfigConcatenation" -> expression(parsed.origin(), parts(parsed, "pieces"), path);
      case "ConfigDelayedMerge", "ConfigDelayedMergeObject" ->
          repeated(parts(parsed, "stack"), path);
      default ->
          parsed instanceof ConfigList list
              ? new Written.Items(
                  rank++, list.stream().map(WrittenValues::of).toList(), list.origin())
              : fields((ConfigObject) parsed, path);
    };
  }

  private Written fields(ConfigObject object, List<String> path) {
    int own = rank++;
    Map<String, Written> fields = new TreeMap<>();
    for (Map.Entry<String, ConfigValue> field : object.entrySet()) {
      List<String> inner = new ArrayList<>(path);
      inner.add(field.getKey());
      fields.put(field.getKey(), value(field.getValue(), inner));
    }
    return new Written.Fields(own, fields, object.origin());
  }

  private Written repeated(List<ConfigValue> lastFirst, List<String> path) {
    int own = rank++;
    List<Written> inOrder = new ArrayList<>();
    Lists.reverse(lastFirst).forEach(earlier -> inOrder.add(value(earlier, path)));
    return new Written.Repeated(own, Lists.reverse(inOrder));
  }

  private Written expression(ConfigOrigin origin, List<ConfigValue> parts, List<String> path) {
    int own = rank++;
    List<Written> pieces = new ArrayList<>();
    if (isReference(parts.get(0)) && parts.get(0).render().endsWith(Hocon.APPEND + "}")) {
      List<ConfigValue> operand = parts.subList(1, parts.size());
      if (operand.isEmpty()) {
        throw new BadInputException(Origins.describe(origin) + ": += needs a value after it");
      }
      Written item =
          operand.size() == 1
              ? of(operand.get(0))
              : new WrittenValues().expression(origin, operand, List.of());
      pieces.add(new Written.Earlier(rank++));
      pieces.add(new Written.Items(rank++, List.of(item), origin));
    } else {
      parts.forEach(part -> pieces.add(isReference(part) ? reference(part) : value(part, path)));
    }
    return new Written.Expression(own, rank - 1, path, pieces, origin);
  }

  private Written reference(ConfigValue source) {
    String target = source.render().replaceAll("^\\$\\{\\??|}$", "");
    if (target.endsWith("[]")) {
      // The library's notation for a list in environment variables.
      return new Written.Reference(rank++, List.of(), source);
    }
    List<String> path = ConfigUtil.splitPath(target);
    int prefix = (Integer) field(source, "prefixLength");
    return new Written.Reference(
        rank++,
        prefix == 0 ? List.of(path) : List.of(path, path.subList(prefix, path.size())),
        source);
  }

  private static boolean isReference(ConfigValue parsed) {
    return parsed.getClass().getSimpleName().equals("ConfigReference");
  }

  private static List<ConfigValue> parts(ConfigValue parsed, String name) {
    return ((List<?>) field(parsed, name)).stream().map(ConfigValue.class::cast).toList();
  }

  private static Object field(ConfigValue parsed, String name) {
    try {
      Field field = parsed.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(parsed);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this version of Typesafe Config is not supported", e);
    }
  }
}
