package org.jpeps.runtime.internal.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds where in the user's layers a key such as {@code model.terms[2].op} was written. */
public final class Origins {
  private static final Pattern STEP = Pattern.compile("\"([^\"]*)\"|\\[(\\d+)]|([^.\\[\"]+)");

  private record Found(ConfigValue value, int depth) {}

  private Origins() {}

  /** "file:line", for the key or else the nearest section around it. */
  public static Optional<String> of(String key, List<Config> layers) {
    List<String> steps = new ArrayList<>();
    Matcher matcher = STEP.matcher(key);
    while (matcher.find()) {
      steps.add(matcher.group(matcher.group(1) != null ? 1 : matcher.group(2) != null ? 2 : 3));
    }
    return layers.stream()
        .map(layer -> deepest(layer.root(), steps, 0))
        .filter(found -> found.depth() > 0)
        .max(Comparator.comparingInt(Found::depth))
        .map(found -> describe(found.value().origin()));
  }

  private static Found deepest(ConfigValue value, List<String> steps, int depth) {
    Found here = new Found(value, depth);
    if (depth == steps.size()) {
      return here;
    }
    String step = steps.get(depth);
    if (value instanceof ConfigList list && step.matches("\\d+")) {
      int index = Integer.parseInt(step);
      return index < list.size() ? deepest(list.get(index), steps, depth + 1) : here;
    }
    if (!(value instanceof ConfigObject object)) {
      return here;
    }
    if (object.containsKey(step)) {
      return deepest(object.get(step), steps, depth + 1);
    }
    // An option may also stand one level down, under its type's name.
    return object.values().stream()
        .filter(
            child -> depth > 0 && child instanceof ConfigObject block && block.containsKey(step))
        .findFirst()
        .map(block -> deepest(block, steps, depth))
        .orElse(here);
  }

  public static String describe(ConfigOrigin origin) {
    String source = origin.withLineNumber(-1).description();
    return source.equals("command line") || origin.lineNumber() < 0
        ? source
        : source + ":" + origin.lineNumber();
  }
}
