package org.jpeps.runtime.internal.wiring;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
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
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Kind;

/**
 * The plugin that a configuration chooses for one kind, with its settings.
 *
 * @param settings at t = 0
 * @param isDriven whether any option is a formula of t
 * @param options every option's value as it was written, defaults included
 */
public record Choice(Plugin<?> plugin, Record settings, ConfigObject options, boolean isDriven) {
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
    ConfigObject parameters = parametersOf(plugin, sections, defaults);
    for (ConfigObject section : sections) {
      ConfigObject beside = section.withoutKey(TYPE);
      for (String key : section.keySet()) {
        Plugin<?> named = plugins.get(key);
        if (named != null && section.get(key) instanceof ConfigObject block) {
          String path = kind.path() + "." + key;
          Settings.check(
              named.settings(),
              evaluated(named, block, atStart(parametersOf(named, sections, defaults)), path),
              path,
              Set.of());
          options = named.equals(plugin) ? options.withFallback(block) : options;
          beside = beside.withoutKey(key);
        } else if (reserved.contains(key)) {
          beside = beside.withoutKey(key);
        }
      }
      refuseOptionsOfOthers(
          plugin,
          takesParameters(plugin) ? beside.withoutKey(Parameters.KEY) : beside,
          plugins.values());
      Set<String> alsoValid = new HashSet<>(reserved);
      alsoValid.add(TYPE);
      alsoValid.add(plugin.name());
      if (takesParameters(plugin)) {
        alsoValid.add(Parameters.KEY);
      }
      Settings.check(
          plugin.settings(),
          evaluated(plugin, beside, atStart(parameters), kind.path()),
          kind.path(),
          alsoValid);
      options = options.withFallback(beside);
    }
    options =
        options.withFallback(section(defaults.toConfig(), ConfigUtil.joinPath(plugin.name())));
    OptionFormulas formulas = atStart(parameters);
    Record settings = settings(plugin, options, formulas);
    return new Choice(plugin, settings, options, formulas.sawTime());
  }

  /** The choice that a plugin makes by a section of its own. */
  static Choice ofSection(Kind<?> kind, String section, Catalog catalog) {
    try {
      return read(
          kind,
          List.of(ConfigFactory.parseString(section).resolve().atPath(kind.path())),
          catalog,
          Set.of());
    } catch (BadInputException | ConfigException e) {
      throw new BadInputException(
          "a plugin asks for %s { %s }: %s".formatted(kind, section, e.getMessage()));
    }
  }

  /** Weakest layers that follow from this choice: the lattice that a model usually has. */
  public List<Config> impliedDefaults(Catalog catalog) {
    String usualLattice = ConfigUtil.joinPath("lattice", "default-for", plugin.name());
    return plugin.kind().equals(Kind.MODEL) && catalog.defaults().hasPath(usualLattice)
        ? List.of(catalog.defaults().getValue(usualLattice).atPath("lattice.type"))
        : List.of();
  }

  /** The named parameters of a model. */
  public Parameters parameters() {
    return takesParameters(plugin) ? new Parameters(parametersIn(options)) : Parameters.NONE;
  }

  /** With its options as they are at one time, and no longer driven. */
  Choice at(double time) {
    return new Choice(
        plugin, settings(plugin, options, new OptionFormulas(parameters(), time)), options, false);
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
    List<String> own = Settings.keys(plugin.settings());
    for (String key : new TreeSet<>(given.keySet())) {
      List<String> users =
          all.stream()
              .filter(other -> Settings.keys(other.settings()).contains(key))
              .map(Plugin::name)
              .toList();
      if (!own.contains(key) && !users.isEmpty()) {
        throw new BadInputException(
            plugin.kind() + "." + key,
            "'%s' does not use this option%s. Remove it, or put it under %s.%s { ... } to keep it for that type"
                .formatted(
                    plugin.name(),
                    own.isEmpty() ? ", since it has none" : ". " + Names.suggest(key, own),
                    plugin.kind(),
                    users.size() == 1 ? users.get(0) : "TYPE"));
      }
    }
  }

  /** Every model does, unless it has an option of its own by that name. */
  private static boolean takesParameters(Plugin<?> plugin) {
    return plugin.kind().equals(Kind.MODEL)
        && !Settings.keys(plugin.settings()).contains(Parameters.KEY);
  }

  private static ConfigObject parametersOf(
      Plugin<?> plugin, List<ConfigObject> sections, ConfigObject defaults) {
    return Stream.concat(sections.stream(), Stream.of(defaults))
        .filter(any -> takesParameters(plugin))
        .flatMap(
            section ->
                section.get(plugin.name()) instanceof ConfigObject block
                    ? Stream.of(block, section)
                    : Stream.of(section))
        .map(Choice::parametersIn)
        .reduce(ConfigFactory.empty().root(), ConfigObject::withFallback);
  }

  private static ConfigObject parametersIn(ConfigObject options) {
    return section(options.atKey("model"), "model." + Parameters.KEY);
  }

  private static OptionFormulas atStart(ConfigObject parameters) {
    return new OptionFormulas(new Parameters(parameters), 0);
  }

  private static Record settings(Plugin<?> plugin, ConfigObject options, OptionFormulas formulas) {
    String path = plugin.kind().path();
    return Settings.read(plugin.settings(), evaluated(plugin, options, formulas, path), path);
  }

  private static ConfigObject evaluated(
      Plugin<?> plugin, ConfigObject options, OptionFormulas formulas, String path) {
    ConfigObject own = takesParameters(plugin) ? options.withoutKey(Parameters.KEY) : options;
    return plugin.kind().equals(Kind.MODEL)
        ? formulas.evaluated(plugin.settings(), own, path)
        : own;
  }
}
