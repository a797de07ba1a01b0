package org.jpeps.runtime.internal.wiring;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.InstanceBinding;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.registry.Registration;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The plugins that a class loader offers, and their defaults. */
public final class Catalog {
  private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);

  private final List<PluginModule> modules;

  private final Map<Plugin<?>, PluginModule> modulesOf = new LinkedHashMap<>();
  private final List<Plugin<?>> replacing = new ArrayList<>();
  private final Set<Plugin<?>> builtIn = new HashSet<>();
  private final Config defaults;
  private final List<Jar> jars;

  /** A jar of {@code --plugins}: its file's name, and the digest of its bytes. */
  public record Jar(String jar, String sha256) {}

  private Catalog(List<PluginModule> modules, ClassLoader loader, List<Jar> jars) {
    this.jars = List.copyOf(jars);
    this.modules = modules;

    for (PluginModule module : modules) {
      for (Element element : Elements.getElements(module)) {
        if (element instanceof InstanceBinding<?> binding
            && binding.getInstance() instanceof Registration registration) {
          add(Plugin.of(registration), module);
        }
      }
    }
    Config all = ConfigFactory.parseResources(loader, "reference.conf");
    for (Plugin<?> own : replacing) {
      String path = own.path();
      all =
          all.withoutPath(path)
              .withFallback(defaultsOf(requireNonNull(modulesOf.get(own))).withOnlyPath(path));
    }
    this.defaults = all.resolve();
  }

  /** Finds every {@link PluginModule}, and merges every {@code reference.conf}. */
  public static Catalog load(ClassLoader loader) {
    return load(loader, List.of());
  }

  /** Likewise, with a record of the jars that the user has added to the loader. */
  public static Catalog load(ClassLoader loader, List<Jar> jars) {
    try {
      return new Catalog(
          ImmutableList.copyOf(ServiceLoader.load(PluginModule.class, loader)), loader, jars);
    } catch (ServiceConfigurationError | LinkageError | ConfigException e) {
      throw new BadInputException("a plugin could not be loaded: " + e.getMessage());
    }
  }

  /** The defaults of the runtime and of all plugins. */
  public Config defaults() {
    return defaults;
  }

  public List<Jar> jars() {
    return jars;
  }

  /** The plugins of one kind, by name. */
  public SortedMap<String, Plugin<?>> plugins(Kind<?> kind) {
    SortedMap<String, Plugin<?>> plugins = new TreeMap<>();
    modulesOf.keySet().stream()
        .filter(plugin -> plugin.kind().equals(kind))
        .forEach(plugin -> plugins.put(plugin.name(), plugin));
    return plugins;
  }

  /** The jar or folder that a plugin came from. */
  public String origin(Plugin<?> plugin) {
    return jarOf(requireNonNull(modulesOf.get(plugin)));
  }

  List<PluginModule> modules() {
    return modules;
  }

  /** A user's plugin replaces a built-in one whose name is newer than release 0.2.0. */
  private void add(Plugin<?> plugin, PluginModule module) {
    Plugin<?> earlier = plugins(plugin.kind()).get(plugin.name());
    boolean own = BuiltIns.holds(module);
    if (earlier != null && (own == builtIn.contains(earlier) || BuiltIns.wasReleased(plugin))) {
      throw new BadInputException(
          "two %s plugins are called '%s': one in %s, one in %s"
              .formatted(plugin.kind(), plugin.name(), origin(earlier), jarOf(module)));
    }
    if (earlier == null || !own) {
      modulesOf.remove(earlier);
      modulesOf.put(plugin, module);
    }
    if (own) {
      builtIn.add(plugin);
    }
    if (earlier != null) {
      Plugin<?> winner = own ? earlier : plugin;
      replacing.add(winner);
      LOG.warn(
          "The {} plugin '{}' of {} takes the place of the built-in one",
          plugin.kind(),
          plugin.name(),
          origin(winner));
    }
  }

  /** The {@code reference.conf} of one module's jar or folder alone. */
  private static Config defaultsOf(PluginModule module) {
    CodeSource source = module.getClass().getProtectionDomain().getCodeSource();
    if (source == null) {
      return ConfigFactory.empty();
    }
    try (URLClassLoader alone = new URLClassLoader(new URL[] {source.getLocation()}, null)) {
      return ConfigFactory.parseResources(alone, "reference.conf");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String jarOf(PluginModule module) {
    CodeSource source = module.getClass().getProtectionDomain().getCodeSource();
    try {
      return source == null
          ? module.getClass().getName()
          : Path.of(source.getLocation().toURI()).toString();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return module.getClass().getName();
    }
  }
}
