package org.jpeps.launcher.internal.config;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.Choice;

/**
 * What the user wrote, as layers with the strongest first: the command line, a stage, the file.
 * They stay apart so that a stronger layer wins however either spells an option.
 */
public final class Configuration {
  static final String STAGES = "stages";
  static final String SWEEP = "sweep";

  private final List<Config> layers;
  private final String source;

  private Configuration(List<Config> layers, String source) {
    this.layers = List.copyOf(layers);
    this.source = source;
  }

  /** A file with {@code key=value} overrides, of which the last is the strongest. */
  public static Configuration ofFile(Path file, List<String> overrides) {
    List<Config> layers = new ArrayList<>(List.of(Hocon.parseFile(file)));
    overrides.forEach(override -> layers.add(0, Hocon.parse(override, "command line")));
    return resolved(layers, file.toString());
  }

  public static Configuration ofText(String hocon) {
    return of(Hocon.parse(hocon, "configuration"));
  }

  public static Configuration of(Config config) {
    return resolved(List.of(config), "configuration");
  }

  private static Configuration resolved(List<Config> layers, String source) {
    try {
      Config all = merge(layers).resolve();
      return new Configuration(
          layers.stream().map(layer -> layer.resolveWith(all)).toList(), source);
    } catch (ConfigException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }

  List<Config> layers() {
    return layers;
  }

  Config merged() {
    return merge(layers);
  }

  /** This configuration under a new strongest layer. */
  Configuration under(Config layer) {
    return new Configuration(
        ImmutableList.<Config>builder().add(layer).addAll(layers).build(), source);
  }

  Configuration without(String path) {
    return new Configuration(
        layers.stream().map(layer -> layer.withoutPath(path)).toList(), source);
  }

  /**
   * The values of each swept key. A stronger layer that sets the key pins it, and ends its sweep.
   */
  Map<String, ConfigList> sweptValues() {
    Map<String, ConfigList> lists = new TreeMap<>();
    for (Map.Entry<String, ConfigValue> entry :
        Choice.section(merged(), SWEEP).toConfig().entrySet()) {
      String path = SWEEP + "." + entry.getKey();
      if (!(entry.getValue() instanceof ConfigList values) || values.isEmpty()) {
        throw new BadInputException(path, "expected a list of values, such as [2, 3]");
      }
      if (Set.copyOf(values).size() < values.size()) {
        throw new BadInputException(path, "lists a value twice");
      }
      int holder = Iterables.indexOf(layers, layer -> layer.hasPath(path));
      boolean pinned =
          layers.subList(0, holder).stream().anyMatch(layer -> layer.hasPath(entry.getKey()));
      if (!pinned) {
        lists.put(entry.getKey(), values);
      }
    }
    return lists;
  }

  /** One configuration for each stage; itself if there are none. */
  List<Configuration> stages() {
    int holder = Iterables.indexOf(layers, layer -> layer.root().containsKey(STAGES));
    if (holder < 0) {
      return List.of(this);
    }
    if (!(layers.get(holder).root().get(STAGES) instanceof ConfigList overlays)
        || !overlays.stream().allMatch(ConfigObject.class::isInstance)) {
      throw new BadInputException(
          STAGES, "expected a list such as [{ state.D = 2 }, { state.D = 3 }]");
    }
    List<Configuration> stages = new ArrayList<>();
    for (ConfigValue overlay : overlays) {
      // Just above the layer that lists it, so the command line also wins over a file's stages.
      List<Config> withOverlay = new ArrayList<>(layers);
      withOverlay.add(holder, ((ConfigObject) overlay).toConfig());
      stages.add(new Configuration(withOverlay, source));
    }
    return stages.isEmpty() ? List.of(this) : stages;
  }

  /** Does some work, and adds to any refusal the key at fault and where it was written. */
  public <T> T blaming(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw e.key()
          .map(key -> new BadInputException(place(key) + ": " + key + ": " + e.getMessage()))
          .orElse(e);
    }
  }

  private String place(String key) {
    return Origins.of(key, layers).orElse(source);
  }

  private static Config merge(List<Config> layers) {
    return layers.stream().reduce(Config::withFallback).orElseThrow();
  }
}
