package org.jpeps.runtime.internal.wiring;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.inject.ConfigurationException;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import java.lang.reflect.ParameterizedType;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.UpdateListener;

/** Makes the plugins that others build on, each in a wiring of its own within an outer one. */
record Wrapping(Bindings bindings, Wiring outer) implements Plugins {
  /**
   * One of another kind may ask for the chosen plugin too, so only a chain that repeats is a fault.
   */
  @Override
  public <T> T create(Kind<T> kind, String section) {
    checkArgument(Kind.all().contains(kind), "no type chooses a plugin of the kind %s", kind);
    Choice inner = Choice.ofSection(kind, section, bindings.catalog());
    refuseInjectionOfOwnKind(inner.plugin());
    if (bindings.wrappers().contains(inner.plugin())) {
      throw new BadInputException(
          keyOf(inner.plugin()),
          "the plugin '%s' would wrap itself".formatted(inner.plugin().name()));
    }
    Wiring.Services run = bindings.services();
    Wiring.Services services =
        new Wiring.Services(
            run.workers(),
            run.seed(),
            run.bondDimension(),
            run.timer(),
            new Forwarding(outer),
            run.waypoints());
    Optional<Provider<TensorAlgebra>> algebra =
        kind.equals(Kind.BACKEND)
            ? Optional.empty()
            : Optional.of(() -> outer.get(TensorAlgebra.class));
    Set<Plugin<?>> chain =
        ImmutableSet.<Plugin<?>>builder().addAll(bindings.wrappers()).add(inner.plugin()).build();
    return new Wiring(bindings.inner(services, algebra, chain).choosing(inner)).get(kind.service());
  }

  /** Hands a wrapped plugin's gates and doubts to the listeners of the outer wiring. */
  private record Forwarding(Wiring outer) implements UpdateListener {
    @Override
    public void bondUpdated(BondReport report) {
      outer.get(UpdateListener.class).bondUpdated(report);
    }

    @Override
    public void doubted(Doubt doubt) {
      outer.get(UpdateListener.class).doubted(doubt);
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
