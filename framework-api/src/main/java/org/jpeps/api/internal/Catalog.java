package org.jpeps.api.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.inject.spi.Element;
import com.google.inject.spi.Elements;
import com.google.inject.spi.InstanceBinding;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jpeps.api.BadInputException;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.PluginModule;

/** The plugins that a class loader offers, and their defaults. */
public final class Catalog {
  private final List<PluginModule> modules;
  private final Map<Plugin<?>, String> origins = new LinkedHashMap<>();
  private final Config defaults;
  private final List<Jar> jars;

  /** A jar of {@code --plugins}: its file's name, and the digest of its bytes. */
  public record Jar(String jar, String sha256) {}

  private Catalog(List<PluginModule> modules, Config defaults, List<Jar> jars) {
    this.jars = List.copyOf(jars);
    this.modules = modules;
    this.defaults = defaults;
    for (PluginModule module : modules) {
      for (Element element : Elements.getElements(module)) {
        if (element instanceof InstanceBinding<?> binding
            && binding.getInstance() instanceof Plugin<?> plugin) {
          add(plugin, jarOf(module));
        }
      }
    }
  }

  /** Finds every {@link PluginModule}, and merges every {@code reference.conf}. */
  public static Catalog load(ClassLoader loader) {
    return load(loader, List.of());
  }

  /** Likewise, with a record of the jars that the user has added to the loader. */
  public static Catalog load(ClassLoader loader, List<Jar> jars) {
    try {
      return new Catalog(
          ImmutableList.copyOf(ServiceLoader.load(PluginModule.class, loader)),
          ConfigFactory.parseResources(loader, "reference.conf").resolve(),
          jars);
    } catch (ServiceConfigurationError | LinkageError | ConfigException e) {
      throw new BadInputException("a plugin could not be loaded: " + e.getMessage());
    }
  }

  /** The defaults of the launcher and of all plugins. */
  public Config defaults() {
    return defaults;
  }

  public List<Jar> jars() {
    return jars;
  }

  /** The plugins of one kind, by name. */
  public SortedMap<String, Plugin<?>> plugins(Kind<?> kind) {
    SortedMap<String, Plugin<?>> plugins = new TreeMap<>();
    origins.keySet().stream()
        .filter(plugin -> plugin.kind().equals(kind))
        .forEach(plugin -> plugins.put(plugin.name(), plugin));
    return plugins;
  }

  /** The jar or folder that a plugin came from. */
  public String origin(Plugin<?> plugin) {
    return requireNonNull(origins.get(plugin));
  }

  List<PluginModule> modules() {
    return modules;
  }

  private void add(Plugin<?> plugin, String jar) {
    Plugin<?> earlier = plugins(plugin.kind()).get(plugin.name());
    if (earlier != null) {
      throw new BadInputException(
          "two %s plugins are called '%s': one in %s, one in %s"
              .formatted(plugin.kind(), plugin.name(), origin(earlier), jar));
    }
    origins.put(plugin, jar);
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
