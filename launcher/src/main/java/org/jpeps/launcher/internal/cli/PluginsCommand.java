package org.jpeps.launcher.internal.cli;

import com.google.common.collect.ImmutableList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.internal.settings.Settings;
import org.jpeps.api.plugin.Kind;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.Plugin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code jpeps plugins}. */
@Command(name = "plugins", description = "List the components, with their options and defaults.")
final class PluginsCommand extends Subcommand {
  private static final ImmutableList<Kind<?>> KINDS =
      ImmutableList.<Kind<?>>builder().addAll(Kind.all()).add(Kind.MEASUREMENT).build();

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "Only this component, or this kind.")
  private @Nullable String name;

  @Override
  public Integer call() {
    Catalog catalog = main().catalog();
    Optional<String> wanted = Optional.ofNullable(name).map(typed -> known(typed, catalog));
    for (Kind<?> kind : KINDS) {
      for (Plugin<?> plugin : catalog.plugins(kind).values()) {
        if (wanted.map(List.of(kind.path(), plugin.name())::contains).orElse(true)) {
          describe(plugin, catalog);
        }
      }
    }
    return 0;
  }

  private static String known(String typed, Catalog catalog) {
    Set<String> names = new HashSet<>();
    for (Kind<?> kind : KINDS) {
      names.add(kind.path());
      names.addAll(catalog.plugins(kind).keySet());
    }
    return Names.match(typed, names)
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no component called '"
                        + typed
                        + "'. "
                        + Names.suggest(typed, names)));
  }

  private void describe(Plugin<?> plugin, Catalog catalog) {
    ConfigObject section = Choice.section(catalog.defaults(), plugin.kind().path());
    boolean chosen =
        section.containsKey(Choice.TYPE)
            && plugin.name().equals(section.get(Choice.TYPE).unwrapped());
    if (plugin.kind().equals(Kind.MEASUREMENT)) {
      out()
          .println(
              plugin.unasked()
                  ? "measure  (" + plugin.name() + ", always on)"
                  : "measure." + plugin.name() + " = true");
    } else {
      out().println(plugin.kind() + ".type = " + plugin.name() + (chosen ? "  (default)" : ""));
    }
    out().println("  " + plugin.summary());
    ConfigObject defaults =
        plugin.unasked()
            ? section
            : Choice.section(section.toConfig(), ConfigUtil.joinPath(plugin.name()));
    for (String key : Settings.keys(plugin.settings())) {
      option(key, defaults.get(key));
    }
    out().println();
  }

  private void option(String key, @Nullable ConfigValue value) {
    if (value instanceof ConfigObject nested && !nested.isEmpty()) {
      new TreeMap<>(nested).forEach((inner, innerValue) -> option(key + "." + inner, innerValue));
    } else if (value == null) {
      out().println("    " + key + "  (no default)");
    } else {
      String setting = key + " = " + value.render(ConfigRenderOptions.concise().setJson(false));
      out()
          .println(
              String.format(
                      Locale.ROOT,
                      "    %-26s%s",
                      setting,
                      String.join("", value.origin().comments()))
                  .stripTrailing());
    }
  }
}
