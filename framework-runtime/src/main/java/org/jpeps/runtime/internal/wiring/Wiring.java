package org.jpeps.runtime.internal.wiring;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.update.UpdateListener;

/** The injector of one stage of one run. */
public final class Wiring {
  private final Bindings bindings;
  private final Injector injector;

  /** What the caller supplies to the plugins. */
  public record Services(
      Workers workers,
      Seed seed,
      BondDimension bondDimension,
      PhaseTimer timer,
      UpdateListener listener,
      Waypoints waypoints) {
    public Services(
        Workers workers,
        Seed seed,
        BondDimension bondDimension,
        PhaseTimer timer,
        UpdateListener listener) {
      this(workers, seed, bondDimension, timer, listener, Waypoints.NONE);
    }
  }

  /** Binds each chosen plugin to its kind's interface. Nothing is constructed until asked for. */
  public Wiring(Catalog catalog, Collection<Choice> choices, Services services) {
    this(catalog, choices, Map.of(), services);
  }

  /** Likewise, with the caller's own objects as the plugins of some kinds. */
  public Wiring(
      Catalog catalog,
      Collection<Choice> choices,
      Map<Kind<?>, Object> instances,
      Services services) {
    this(
        new Bindings(
            catalog, List.copyOf(choices), instances, services, Optional.empty(), true, Set.of()));
    choices.forEach(choice -> Wrapping.refuseInjectionOfOwnKind(choice.plugin()));
  }

  Wiring(Bindings bindings) {
    this.bindings = bindings;
    List<com.google.inject.Module> modules = new ArrayList<>(bindings.catalog().modules());
    modules.add(bindings);
    modules.add(binder -> binder.bind(Plugins.class).toInstance(new Wrapping(bindings, this)));
    try {
      injector = Guice.createInjector(modules);
    } catch (CreationException e) {
      throw new BadInputException("a plugin cannot be constructed: " + e.getMessage());
    }
  }

  /** The same plugins, made anew around another of one kind. */
  public <T> Wiring with(Kind<T> kind, T plugin) {
    return new Wiring(bindings.with(kind, plugin));
  }

  public Catalog catalog() {
    return bindings.catalog();
  }

  /** A plugin or service. What its constructor throws arrives unwrapped. */
  public <T> T get(Class<T> type) {
    try {
      return injector.getInstance(type);
    } catch (ProvisionException e) {
      for (Message message : e.getErrorMessages()) {
        if (message.getCause() instanceof RuntimeException cause) {
          throw cause;
        }
      }
      throw e;
    }
  }
}
