package org.jpeps.api.internal.settings;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Names;
import org.jpeps.api.plugin.Option;
import org.jspecify.annotations.Nullable;

/** Fills records from HOCON, and refuses whatever they have no component for. */
public final class Settings {
  private Settings() {}

  /** The keys of a record's components, in their order. */
  public static List<String> keys(Class<? extends Record> type) {
    return Stream.of(type.getRecordComponents()).map(Settings::key).toList();
  }

  /** Checks the keys and values that are there; {@code alsoValid} only improves suggestions. */
  public static void check(
      Class<? extends Record> type, ConfigObject values, String path, Set<String> alsoValid) {
    checkKeys(values, path, keys(type), alsoValid);
    for (RecordComponent component : type.getRecordComponents()) {
      ConfigValue value = values.get(key(component));
      if (component.getType().isRecord() && value instanceof ConfigObject part) {
        check(
            component.getType().asSubclass(Record.class),
            part,
            join(path, key(component)),
            Set.of());
      } else if (value != null) {
        valueOf(component, values, path);
      }
    }
  }

  /** Refuses the first key, in alphabetical order, that is not among the valid ones. */
  public static void checkKeys(
      ConfigObject values, String path, Collection<String> valid, Set<String> alsoValid) {
    for (String key : new TreeSet<>(values.keySet())) {
      if (!valid.contains(key)) {
        Set<String> suggestions = new HashSet<>(valid);
        suggestions.addAll(alsoValid);
        throw new BadInputException(
            join(path, key), "unknown key. " + Names.suggest(key, suggestions));
      }
    }
  }

  /** The record that the values describe. */
  public static <R extends Record> R read(Class<R> type, ConfigObject values, String path) {
    checkKeys(values, path, keys(type), Set.of());
    RecordComponent[] components = type.getRecordComponents();
    Object[] arguments = Stream.of(components).map(part -> valueOf(part, values, path)).toArray();
    try {
      Constructor<R> constructor =
          type.getDeclaredConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = requireNonNull(e.getCause());
      if (cause instanceof BadInputException refusal && refusal.key().isPresent()) {
        throw refusal;
      }
      throw new BadInputException(path, String.valueOf(cause.getMessage()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot construct " + type, e);
    }
  }

  /** The options of a record that are paths, by key. */
  public static Map<String, Path> paths(Record settings) {
    Map<String, Path> paths = new HashMap<>();
    for (RecordComponent component : settings.getClass().getRecordComponents()) {
      try {
        component.getAccessor().setAccessible(true);
        Object value = component.getAccessor().invoke(settings);
        if ((value instanceof Optional<?> maybe ? maybe.orElse(null) : value)
            instanceof Path path) {
          paths.put(key(component), path);
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot read " + component, e);
      }
    }
    return paths;
  }

  public static String key(RecordComponent component) {
    Option option = component.getAnnotation(Option.class);
    return option == null || option.name().isEmpty()
        ? CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, component.getName())
        : option.name();
  }

  private static String join(String path, String key) {
    String quoted = ConfigUtil.joinPath(key);
    return path.isEmpty() ? quoted : path + "." + quoted;
  }

  private static Object valueOf(RecordComponent component, ConfigObject values, String path) {
    ConfigValue value = values.get(key(component));
    String key = join(path, key(component));
    if (value == null) {
      if (component.getType().equals(Optional.class)) {
        return Optional.empty();
      }
      throw new BadInputException(key, "is required");
    }
    return convert(component.getGenericType(), value, key, component.getAnnotation(Option.class));
  }

  private static Object convert(Type type, ConfigValue value, String key, @Nullable Option option) {
    if (type instanceof ParameterizedType generic) {
      Type inner = generic.getActualTypeArguments()[0];
      if (generic.getRawType().equals(Optional.class)) {
        return isAbsent(value) ? Optional.empty() : Optional.of(convert(inner, value, key, option));
      }
      if (generic.getRawType().equals(Map.class)) {
        return byName(generic.getActualTypeArguments()[1], value, key, option);
      }
      checkArgument(generic.getRawType().equals(List.class), "%s cannot be an option", type);
      if (value instanceof ConfigList list) {
        return IntStream.range(0, list.size())
            .mapToObj(i -> convert(inner, list.get(i), key + "[" + i + "]", option))
            .toList();
      }
      return List.of(convert(inner, value, key, option));
    }
    Class<?> plain = (Class<?>) type;
    if (plain.equals(ConfigValue.class)) {
      return value;
    }
    if (!plain.isRecord()) {
      return Scalars.convert(plain, value, key, option);
    }
    if (value instanceof ConfigObject object) {
      return read(plain.asSubclass(Record.class), object, key);
    }
    throw new BadInputException(
        key, "expected { ... } with the keys " + keys(plain.asSubclass(Record.class)));
  }

  public static boolean isAbsent(ConfigValue value) {
    return value.unwrapped() == null || "auto".equalsIgnoreCase(Scalars.raw(value));
  }

  /** In alphabetical order. A name that is set to null is left out. */
  private static Map<String, Object> byName(
      Type type, ConfigValue value, String key, @Nullable Option option) {
    if (!(value instanceof ConfigObject object)) {
      throw new BadInputException(key, "expected { name = ..., ... }");
    }
    Map<String, Object> entries = new TreeMap<>();
    object.forEach(
        (name, entry) -> {
          if (entry.unwrapped() != null) {
            entries.put(name, convert(type, entry, join(key, name), option));
          }
        });
    return Collections.unmodifiableMap(entries);
  }
}
