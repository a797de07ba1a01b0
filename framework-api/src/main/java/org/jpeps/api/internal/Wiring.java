package org.jpeps.api.internal;

import com.google.inject.AbstractModule;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.model.Model;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.plugin.Plugins;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.UpdateListener;
import org.jspecify.annotations.Nullable;

/** The injector of one stage of one run. */
public final class Wiring {
  private final Catalog catalog;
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
    this(catalog, new RunModule(catalog, choices, services, true, null), Set.of());
  }

  /** A wiring for trial runs, of whose gates no plugin's listener hears. */
  public static Wiring unheard(Catalog catalog, Collection<Choice> choices, Services services) {
    return new Wiring(catalog, new RunModule(catalog, choices, services, false, null), Set.of());
  }

  private Wiring(Catalog catalog, RunModule run, Set<Plugin<?>> wrappers) {
    this.catalog = catalog;
    if (run.shared == null) {
      run.choices.forEach(choice -> Wrapping.refuseInjectionOfOwnKind(choice.plugin()));
    }
    Plugins wrapping =
        new Wrapping(
            catalog, run.choices, wrappers, (choices, around) -> inner(run, choices, around));
    List<com.google.inject.Module> modules = new ArrayList<>(catalog.modules());
    modules.add(run);
    modules.add(binder -> binder.bind(Plugins.class).toInstance(wrapping));
    try {
      injector = Guice.createInjector(modules);
    } catch (CreationException e) {
      throw new BadInputException("a plugin cannot be constructed: " + e.getMessage());
    }
  }

  /** The wiring of a wrapped plugin, whose gates this one's listeners hear of. */
  private Wiring inner(RunModule run, List<Choice> choices, Set<Plugin<?>> wrappers) {
    Services outer = run.services;
    Services services =
        new Services(
            outer.workers(),
            outer.seed(),
            outer.bondDimension(),
            outer.timer(),
            report -> get(UpdateListener.class).bondUpdated(report),
            outer.waypoints());
    return new Wiring(catalog, new RunModule(catalog, choices, services, false, null), wrappers);
  }

  public Catalog catalog() {
    return catalog;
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

  private static final class RunModule extends AbstractModule {
    private final Collection<Choice> choices;
    private final Services services;
    private final boolean heard;
    private final Catalog catalog;

    /** Present in the small wiring that constructs a driven model for one time. */
    private final @Nullable TensorAlgebra shared;

    RunModule(
        Catalog catalog,
        Collection<Choice> choices,
        Services services,
        boolean heard,
        @Nullable TensorAlgebra shared) {
      this.catalog = catalog;
      this.shared = shared;
      this.heard = heard;
      this.choices = choices;
      this.services = services;
    }

    @Override
    protected void configure() {
      bind(Workers.class).toInstance(services.workers());
      bind(Seed.class).toInstance(services.seed());
      bind(BondDimension.class).toInstance(services.bondDimension());
      bind(Waypoints.class).toInstance(services.waypoints());
      bind(PhaseTimer.class).toInstance(services.timer());
      Multibinder.newSetBinder(binder(), UpdateListener.class)
          .addBinding()
          .toInstance(services.listener());
      if (heard) {
        bind(UpdateListener.class).to(AllListeners.class).in(Scopes.SINGLETON);
      } else {
        bind(UpdateListener.class).toInstance(services.listener());
      }
      if (shared != null) {
        bind(TensorAlgebra.class).toInstance(shared);
      }
      bind(Parameters.class)
          .toInstance(
              choices.stream()
                  .filter(RunModule::isModel)
                  .findFirst()
                  .map(Choice::parameters)
                  .orElse(Parameters.NONE));
      for (Choice choice : choices) {
        if (shared == null && isModel(choice) && choice.isDriven()) {
          bindDriven();
        } else if (!choice.plugin().kind().equals(Kind.MEASUREMENT)) {
          bindPlugin(choice.plugin());
        }
        if (!(choice.settings() instanceof Plugin.NoSettings)) {
          bindSettings(choice.plugin().settings(), choice.settings());
        }
      }
    }

    private static boolean isModel(Choice choice) {
      return choice.plugin().kind().equals(Kind.MODEL);
    }

    private void bindDriven() {
      Provider<TensorAlgebra> algebra = getProvider(TensorAlgebra.class);
      Provider<Model> driven = () -> new DrivenModel(time -> modelAt(time, algebra.get()));
      bind(Model.class).toProvider(driven).in(Scopes.SINGLETON);
    }

    private Model modelAt(double time, TensorAlgebra algebra) {
      List<Choice> then =
          choices.stream().map(choice -> isModel(choice) ? choice.at(time) : choice).toList();
      return new Wiring(catalog, new RunModule(catalog, then, services, false, algebra), Set.of())
          .get(Model.class);
    }

    private <T> void bindPlugin(Plugin<T> plugin) {
      bind(plugin.kind().service()).to(plugin.implementation()).in(Scopes.SINGLETON);
    }

    private <R> void bindSettings(Class<R> type, Record settings) {
      bind(type).toInstance(type.cast(settings));
    }
  }

  private static final class AllListeners implements UpdateListener {
    private final Set<UpdateListener> listeners;

    @Inject
    AllListeners(Set<UpdateListener> listeners) {
      this.listeners = listeners;
    }

    @Override
    public void bondUpdated(BondReport report) {
      listeners.forEach(listener -> listener.bondUpdated(report));
    }

    @Override
    public void doubted(Doubt doubt) {
      listeners.forEach(listener -> listener.doubted(doubt));
    }
  }
}
