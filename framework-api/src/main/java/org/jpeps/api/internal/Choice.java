package org.jpeps.api.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.plugin.Kind;

/**
 * The plugin that a configuration chooses for one kind, with its settings.
 *
 * @param options every option's value, defaults included
 */
public record Choice(Plugin<?> plugin, Record settings, ConfigObject options) {
  /** The key that names the plugin. */
  public static final String TYPE = "type";

  /**
   * Reads one kind's section.
   *
   * @param layers the user's configurations, strongest first. In each, an option under the type's
   *     name beats the same option beside {@code type}
   * @param reserved keys of the section that belong to the caller
   */
  public static Choice read(
      Kind<?> kind, List<Config> layers, Catalog catalog, Set<String> reserved) {
    Map<String, Plugin<?>> plugins = catalog.plugins(kind);
    List<ConfigObject> sections =
        layers.stream().map(layer -> section(layer, kind.path())).toList();
    ConfigObject defaults = section(catalog.defaults(), kind.path());
    Plugin<?> plugin = chosen(kind, sections, defaults, plugins);

    ConfigObject options = ConfigFactory.empty().root();
    for (ConfigObject section : sections) {
      ConfigObject beside = section.withoutKey(TYPE);
      for (String key : section.keySet()) {
        Plugin<?> named = plugins.get(key);
        if (named != null && section.get(key) instanceof ConfigObject block) {
          Settings.check(named.settings(), block, kind.path() + "." + key, Set.of());
          options = named.equals(plugin) ? options.withFallback(block) : options;
          beside = beside.withoutKey(key);
        } else if (reserved.contains(key)) {
          beside = beside.withoutKey(key);
        }
      }
      refuseOptionsOfOthers(plugin, beside, plugins.values());
      Set<String> alsoValid = new HashSet<>(reserved);
      alsoValid.add(TYPE);
      alsoValid.add(plugin.name());
      Settings.check(plugin.settings(), beside, kind.path(), alsoValid);
      options = options.withFallback(beside);
    }
    options =
        options.withFallback(section(defaults.toConfig(), ConfigUtil.joinPath(plugin.name())));
    return new Choice(plugin, Settings.read(plugin.settings(), options, kind.path()), options);
  }

  /** The object at a path, empty if there is none. */
  public static ConfigObject section(Config config, String path) {
    if (!config.hasPath(path)) {
      return ConfigFactory.empty().root();
    }
    ConfigValue value = config.getValue(path);
    if (value instanceof ConfigObject object) {
      return object;
    }
    throw new BadInputException(
        path, "this is a section, such as %s { ... }, not a single value".formatted(path));
  }

  private static Plugin<?> chosen(
      Kind<?> kind,
      List<ConfigObject> sections,
      ConfigObject defaults,
      Map<String, Plugin<?>> plugins) {
    String key = kind.path() + "." + TYPE;
    String typed =
        Stream.concat(sections.stream(), Stream.of(defaults))
            .filter(section -> section.containsKey(TYPE))
            .map(section -> String.valueOf(section.get(TYPE).unwrapped()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        key, "is required. Valid: " + String.join(", ", plugins.keySet())));
    return Names.match(typed, plugins.keySet())
        .map(plugins::get)
        .orElseThrow(
            () ->
                new BadInputException(
                    key,
                    "there is no %s called '%s'. %s"
                        .formatted(kind, typed, Names.suggest(typed, plugins.keySet()))));
  }

  private static void refuseOptionsOfOthers(
      Plugin<?> plugin, ConfigObject given, Collection<Plugin<?>> all) {
    for (String key : new TreeSet<>(given.keySet())) {
      for (Plugin<?> other : all) {
        if (!Settings.keys(plugin.settings()).contains(key)
            && Settings.keys(other.settings()).contains(key)) {
          throw new BadInputException(
              plugin.kind() + "." + key,
              "'%s' does not use this option. Put it under %s.%s { ... } to keep it for that type. %s"
                  .formatted(
                      plugin.name(),
                      plugin.kind(),
                      other.name(),
                      Names.suggest(key, Settings.keys(plugin.settings()))));
        }
      }
    }
  }
}
