package org.jpeps.runtime.internal.hocon;

import com.google.common.collect.ImmutableList;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Reads a configuration that a program has parsed and not resolved. Its objects show their fields,
 * so only the values with substitutions are rendered and read again, and all keep their origins.
 */
final class RenderedConfig {
  private static final ConfigRenderOptions STYLE =
      ConfigRenderOptions.defaults().setComments(false).setOriginComments(false);

  private final AtomicInteger ranks = new AtomicInteger();

  private RenderedConfig() {}

  static Written read(Config parsed) {
    return new RenderedConfig().value(parsed.root(), List.of());
  }

  private Written value(ConfigValue parsed, List<String> path) {
    int rank = ranks.getAndIncrement();
    if (parsed.atKey("v").isResolved()) {
      return new Written.Plain(rank, parsed);
    }
    if (parsed instanceof ConfigList list) {
      return new Written.Items(
          rank, list.stream().map(item -> value(item, List.of())).toList(), list.origin());
    }
    if (parsed instanceof ConfigObject object && showsFields(object)) {
      Map<String, Written> fields = new TreeMap<>();
      object.forEach(
          (key, field) ->
              fields.put(
                  key,
                  value(field, ImmutableList.<String>builder().addAll(path).add(key).build())));
      return new Written.Fields(rank, fields, object.origin());
    }
    return WrittenReader.readOnlyField(
        new WrittenReader.Source(
            parsed.atKey("v").root().render(STYLE),
            line -> parsed.origin(),
            name -> {
              throw new IllegalStateException("a rendering includes nothing");
            }),
        path,
        ranks);
  }

  /** One that has yet to be merged with a substitution does not. */
  private static boolean showsFields(ConfigObject object) {
    try {
      return !object.isEmpty();
    } catch (ConfigException.NotResolved e) {
      return false;
    }
  }
}
