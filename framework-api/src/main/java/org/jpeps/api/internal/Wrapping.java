package org.jpeps.api.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.inject.ConfigurationException;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.lang.reflect.ParameterizedType;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;

/**
 * Makes the plugins that others wrap, each in a wiring of its own.
 *
 * @param wrappers those that already wrap one of the choices
 * @param wiring of some choices within some wrappers
 */
record Wrapping(
    Catalog catalog,
    Collection<Choice> choices,
    Set<Plugin<?>> wrappers,
    BiFunction<List<Choice>, Set<Plugin<?>>, Wiring> wiring)
    implements Plugins {

  @Override
  public <T> T create(Kind<T> kind, String section) {
    checkArgument(Kind.all().contains(kind), "no type chooses a plugin of the kind %s", kind);
    Choice inner = read(kind, section);
    Set<Plugin<?>> around =
        Stream.concat(
                wrappers.stream(),
                choices.stream().map(Choice::plugin).filter(plugin -> plugin.kind().equals(kind)))
            .collect(ImmutableSet.toImmutableSet());
    if (around.contains(inner.plugin())) {
      throw new BadInputException(
          keyOf(inner.plugin()),
          "the plugin '%s' would wrap itself".formatted(inner.plugin().name()));
    }
    Stream<Choice> others = choices.stream().filter(choice -> !choice.plugin().kind().equals(kind));
    return wiring
        .apply(Stream.concat(others, Stream.of(inner)).toList(), around)
        .get(kind.service());
  }

  private Choice read(Kind<?> kind, String section) {
    try {
      return Choice.read(
          kind,
          List.of(ConfigFactory.parseString(section).resolve().atPath(kind.path())),
          catalog,
          Set.of());
    } catch (BadInputException | ConfigException e) {
      throw new BadInputException(
          "a plugin asks for %s { %s }: %s".formatted(kind, section, e.getMessage()));
    }
  }

  /** Guice would hand such a plugin a proxy of itself, and its first call would never return. */
  static void refuseInjectionOfOwnKind(Plugin<?> plugin) {
    Class<?> service = plugin.kind().service();
    if (!plugin.kind().equals(Kind.MEASUREMENT)
        && injects(plugin.implementation(), service, new HashSet<>())) {
      throw new BadInputException(
          keyOf(plugin),
          "the plugin '%s' injects %s, its own kind, and would be given itself. To wrap another, inject %s and call create(kind, \"type = NAME\")"
              .formatted(plugin.name(), service.getSimpleName(), Plugins.class.getName()));
    }
  }

  /** Itself or through its own helpers. Other kinds and the API's services may call back. */
  private static boolean injects(Class<?> type, Class<?> service, Set<Class<?>> seen) {
    if (type.isInterface() || type.getName().startsWith("org.jpeps.api.") || !seen.add(type)) {
      return false;
    }
    Set<InjectionPoint> points;
    try {
      points =
          Sets.union(
              Set.of(InjectionPoint.forConstructorOf(type)),
              InjectionPoint.forInstanceMethodsAndFields(type));
    } catch (ConfigurationException boundToAnInstance) {
      return false;
    }
    return Dependency.forInjectionPoints(points).stream()
        .filter(dependency -> dependency.getKey().getAnnotationType() == null)
        .map(dependency -> provided(dependency.getKey().getTypeLiteral()))
        .anyMatch(needed -> needed.equals(service) || injects(needed, service, seen));
  }

  /** Guice's provider or Jakarta's stands for what it provides. */
  private static Class<?> provided(TypeLiteral<?> type) {
    return type.getRawType().getSimpleName().equals("Provider")
            && type.getType() instanceof ParameterizedType generic
        ? TypeLiteral.get(generic.getActualTypeArguments()[0]).getRawType()
        : type.getRawType();
  }

  private static String keyOf(Plugin<?> plugin) {
    return plugin.kind().path() + "." + Choice.TYPE;
  }
}
