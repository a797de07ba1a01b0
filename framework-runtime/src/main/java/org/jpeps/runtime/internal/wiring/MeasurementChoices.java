package org.jpeps.runtime.internal.wiring;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.settings.Scalars;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Kind;
import org.jspecify.annotations.Nullable;

/** Reads which measurements are on, and their options. */
public final class MeasurementChoices {
  private static final String PATH = Kind.MEASUREMENT.path();

  private MeasurementChoices() {}

  /**
   * Those that are always on, and those that the user has named.
   *
   * @param reserved keys of the section that belong to the caller
   */
  public static List<Choice> read(Config written, Catalog catalog, Collection<String> reserved) {
    ConfigObject section = Choice.section(written, PATH);
    ConfigObject defaults = Choice.section(catalog.defaults(), PATH);
    Collection<Plugin<?>> plugins = catalog.plugins(Kind.MEASUREMENT).values();
    Set<String> valid = new HashSet<>(reserved);
    for (Plugin<?> plugin : plugins) {
      for (String key :
          plugin.unasked() ? Settings.keys(plugin.settings()) : List.of(plugin.name())) {
        if (!valid.add(key)) {
          throw new BadInputException(
              "the measurement '%s' in %s takes the key %s.%s, which is in use"
                  .formatted(plugin.name(), catalog.origin(plugin), PATH, key));
        }
      }
    }
    Settings.checkKeys(section, PATH, valid, Set.of());
    List<Choice> choices = new ArrayList<>();
    for (Plugin<?> plugin : plugins) {
      if (plugin.unasked()) {
        choices.add(
            choice(
                plugin,
                only(section.withFallback(defaults), Settings.keys(plugin.settings())),
                PATH));
      } else {
        String path = PATH + "." + plugin.name();
        optionsIfOn(section.get(plugin.name()), path)
            .ifPresent(
                options ->
                    choices.add(
                        choice(
                            plugin,
                            options.withFallback(
                                Choice.section(
                                    defaults.toConfig(), ConfigUtil.joinPath(plugin.name()))),
                            path)));
      }
    }
    return choices;
  }

  /** The part of the section that makes a choice again. */
  public static ConfigObject written(Choice choice) {
    if (choice.plugin().unasked()) {
      return choice.options();
    }
    ConfigValue options =
        choice.options().isEmpty() ? ConfigValueFactory.fromAnyRef(true) : choice.options();
    return options.atKey(choice.plugin().name()).root();
  }

  /** The entries of an object under some keys. */
  public static ConfigObject only(ConfigObject values, Collection<String> keys) {
    return keys.stream()
        .map(values::withOnlyKey)
        .reduce(ConfigFactory.empty().root(), ConfigObject::withFallback);
  }

  private static Choice choice(Plugin<?> plugin, ConfigObject options, String path) {
    return new Choice(plugin, Settings.read(plugin.settings(), options, path), options, false);
  }

  private static Optional<ConfigObject> optionsIfOn(@Nullable ConfigValue value, String path) {
    if (value instanceof ConfigObject options) {
      return Optional.of(options);
    }
    boolean on =
        value != null
            && value.unwrapped() != null
            && (Boolean) Scalars.convert(Boolean.class, value, path, null);
    return on ? Optional.of(ConfigFactory.empty().root()) : Optional.empty();
  }
}
