package org.jpeps.runtime.internal.config;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.plugin.Kind;
import org.jpeps.runtime.internal.hocon.Hocon;
import org.jpeps.runtime.internal.hocon.Origins;
import org.jpeps.runtime.internal.hocon.Substitutions;
import org.jpeps.runtime.internal.hocon.Written;
import org.jpeps.runtime.internal.wiring.Choice;

/**
 * What the user wrote, as layers with the strongest first: the command line, a stage, the file.
 * They stay apart so that a stronger layer wins however either spells an option.
 */
public final class Configuration {
  static final String STAGES = "stages";
  static final String SWEEP = "sweep";

  private static final int MAX_STAGES = 1000;

  /** As written, so that a substitution can follow what a stage lays over its source. */
  private final List<Substitutions.Layer> unresolved;

  private final Substitutions substitutions;
  private final List<Config> layers;
  private final String source;

  private Configuration(List<Substitutions.Layer> unresolved, String source) {
    this.unresolved = List.copyOf(unresolved);
    this.source = source;
    try {
      this.substitutions = new Substitutions(unresolved);
    } catch (StackOverflowError e) {
      throw new BadInputException(source + ": its substitutions are nested too deeply");
    }
    this.layers = substitutions.layers();
    substitutions.begun().forEach(this::refuseOtherSpelling);
  }

  /** A file with {@code key=value} overrides, of which the last is the strongest. */
  public static Configuration ofFile(Path file, List<String> overrides) {
    List<Written> layers = new ArrayList<>(List.of(Hocon.parseFile(file)));
    overrides.forEach(override -> layers.add(0, Hocon.parse(override, "command line")));
    return new Configuration(
        layers.stream().map(Substitutions.Layer::new).toList(), file.toString());
  }

  public static Configuration ofText(String hocon) {
    return of(Hocon.parse(hocon, "configuration"));
  }

  public static Configuration of(Config config) {
    return of(Hocon.of(config));
  }

  private static Configuration of(Written written) {
    return new Configuration(List.of(new Substitutions.Layer(written)), "configuration");
  }

  List<Config> layers() {
    return layers;
  }

  public Config merged() {
    return merge(layers);
  }

  /** This configuration under a new strongest layer. */
  Configuration under(Config layer) {
    Configuration covered =
        new Configuration(
            ImmutableList.<Substitutions.Layer>builder()
                .add(new Substitutions.Layer(Hocon.of(layer)))
                .addAll(unresolved)
                .build(),
            source);
    if (!covered.layers.subList(1, covered.layers.size()).equals(layers)) {
      throw new BadInputException(
          SWEEP, "a substitution ${...} refers to a swept key, which a sweep cannot follow");
    }
    return covered;
  }

  Configuration without(String path) {
    return new Configuration(
        unresolved.stream().map(layer -> layer.without(ConfigUtil.splitPath(path))).toList(),
        source);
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
      String section = ConfigUtil.splitPath(entry.getKey()).get(0);
      if (values.stream().anyMatch(ConfigObject.class::isInstance)
          || section.equals(STAGES)
          || Logistics.SECTIONS.contains(section)) {
        throw new BadInputException(
            path, "only single settings of a run can be swept, such as update.type or model.h");
      }

      int holder = Iterables.indexOf(layers, layer -> layer.hasPath(path));
      boolean pinned =
          layers.subList(0, holder).stream()
              .flatMap(layer -> layer.entrySet().stream())
              .filter(set -> sameOption(set.getKey(), entry.getKey()))
              .anyMatch(
                  set -> writer(set.getValue(), layer -> valueAt(layer, set.getKey())) < holder);
      if (!pinned) {
        lists.put(entry.getKey(), values);
      }
    }
    return lists;
  }

  /** The length of the list of stages, whatever is in it. */
  int stageCount() {
    return overlays(merged()).size();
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
    if (overlays.size() > MAX_STAGES) {
      throw new BadInputException(
          STAGES, "%d stages exceed the limit of %d".formatted(overlays.size(), MAX_STAGES));
    }
    List<Configuration> stages = new ArrayList<>();
    for (ConfigValue overlay : overlays) {
      // Just above the layer that lists it, so the command line also wins over a file's stages.
      List<Substitutions.Layer> withOverlay = new ArrayList<>(unresolved);
      withOverlay.add(
          writer(overlay, Configuration::overlays),
          new Substitutions.Layer(substitutions.written(overlay), Optional.of(merged())));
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

  /** The weakest layer that holds this very value. Any stronger one has only substituted it. */
  private int writer(ConfigValue value, Function<Config, List<ConfigValue>> values) {
    return IntStream.range(0, layers.size())
        .filter(i -> values.apply(layers.get(i)).stream().anyMatch(held -> held == value))
        .max()
        .orElseThrow();
  }

  private static List<ConfigValue> valueAt(Config layer, String key) {
    return layer.hasPath(key) ? List.of(layer.getValue(key)) : List.of();
  }

  private static List<ConfigValue> overlays(Config layer) {
    return layer.root().get(STAGES) instanceof ConfigList overlays ? overlays : List.of();
  }

  /** HOCON takes the two spellings of an option for two keys, so one list would oust the other. */
  private void refuseOtherSpelling(Substitutions.Begun list) {
    for (Config layer : layers.subList(list.layer(), layers.size())) {
      for (Map.Entry<String, ConfigValue> set : layer.entrySet()) {
        if (!set.getKey().equals(list.key()) && sameOption(set.getKey(), list.key())) {
          throw new BadInputException(
              "%s: %s: cannot add to this option, since %s spells it %s. Use that key"
                  .formatted(
                      Origins.of(list.key(), List.of(layers.get(list.layer()))).orElse(source),
                      list.key(),
                      Origins.describe(set.getValue().origin()),
                      set.getKey()));
        }
      }
    }
  }

  /** Whether two keys are equal, but for a type's name in one of them. */
  private static boolean sameOption(String first, String second) {
    for (Kind<?> kind : Kind.all()) {
      String typed =
          "^(" + Pattern.quote(kind.path()) + ")\\.(?!" + Parameters.KEY + "\\.)[^.]+\\.";
      if (first.replaceFirst(typed, "$1.").equals(second)
          || second.replaceFirst(typed, "$1.").equals(first)) {
        return true;
      }
    }
    return first.equals(second);
  }

  private String place(String key) {
    return Origins.of(key, layers).orElse(source);
  }

  private static Config merge(List<Config> layers) {
    return layers.stream().reduce(Config::withFallback).orElseThrow();
  }
}
