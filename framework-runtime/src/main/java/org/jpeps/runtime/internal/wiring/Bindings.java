package org.jpeps.runtime.internal.wiring;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.inject.Binder;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jpeps.api.Doubt;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.formula.Parameters;
import org.jpeps.api.internal.registry.Registration;
import org.jpeps.api.internal.spi.TrialWiring;
import org.jpeps.api.model.Model;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.BondReport;
import org.jpeps.api.update.UpdateListener;

/**
 * What one injector holds, besides the catalog's modules.
 *
 * @param instances objects that take the place of the choices of their kinds
 * @param algebra that of another wiring, if this one shares it
 * @param heard whether the plugins' own listeners hear of the gates too
 * @param wrappers the plugins that were made by name on the way to this wiring
 */
record Bindings(
    Catalog catalog,
    List<Choice> choices,
    Map<Kind<?>, Object> instances,
    Wiring.Services services,
    Optional<Provider<TensorAlgebra>> algebra,
    boolean heard,
    Set<Plugin<?>> wrappers)
    implements com.google.inject.Module {
  /** With another plugin of one kind. */
  Bindings choosing(Choice choice) {
    Kind<?> kind = choice.plugin().kind();
    List<Choice> chosen =
        Stream.concat(
                choices.stream().filter(old -> !old.plugin().kind().equals(kind)),
                Stream.of(choice))
            .toList();
    return new Bindings(
        catalog,
        chosen,
        ImmutableMap.copyOf(Maps.filterKeys(instances, old -> !old.equals(kind))),
        services,
        algebra,
        heard,
        wrappers);
  }

  Bindings with(Kind<?> kind, Object instance) {
    return new Bindings(
        catalog,
        choices,
        ImmutableMap.<Kind<?>, Object>builder()
            .putAll(instances)
            .put(kind, instance)
            .buildKeepingLast(),
        services,
        algebra,
        heard,
        wrappers);
  }

  /** For a wiring within this one, whose gates only the listener of its services hears of. */
  Bindings inner(
      Wiring.Services own, Optional<Provider<TensorAlgebra>> shared, Set<Plugin<?>> around) {
    return new Bindings(catalog, choices, instances, own, shared, false, around);
  }

  @Override
  public void configure(Binder binder) {
    binder.bind(Workers.class).toInstance(services.workers());
    binder.bind(Seed.class).toInstance(services.seed());
    binder.bind(BondDimension.class).toInstance(services.bondDimension());
    binder.bind(Waypoints.class).toInstance(services.waypoints());
    binder.bind(PhaseTimer.class).toInstance(services.timer());
    binder.bind(TrialWiring.class).toProvider(() -> TrialBindings.of(this));
    Multibinder.newSetBinder(binder, UpdateListener.class)
        .addBinding()
        .toInstance(services.listener());
    if (heard) {
      binder.bind(UpdateListener.class).to(AllListeners.class).in(Scopes.SINGLETON);
    } else {
      binder.bind(UpdateListener.class).toInstance(services.listener());
    }
    algebra.ifPresent(shared -> binder.bind(TensorAlgebra.class).toProvider(shared));
    binder
        .bind(Parameters.class)
        .toInstance(
            choices.stream()
                .filter(Bindings::isModel)
                .findFirst()
                .map(Choice::parameters)
                .orElse(Parameters.NONE));
    instances.forEach((kind, instance) -> bindInstance(binder, kind.service(), instance));
    choices.stream()
        .filter(choice -> !instances.containsKey(choice.plugin().kind()))
        .forEach(choice -> bind(binder, choice));
  }

  private void bind(Binder binder, Choice choice) {
    if (isModel(choice) && choice.isDriven()) {
      Provider<TensorAlgebra> own = binder.getProvider(TensorAlgebra.class);
      Provider<Model> driven =
          () ->
              new DrivenModel(
                  time ->
                      new Wiring(
                              inner(services, Optional.of(own), wrappers).choosing(choice.at(time)))
                          .get(Model.class));
      binder.bind(Model.class).toProvider(driven).in(Scopes.SINGLETON);
    } else if (!choice.plugin().kind().equals(Kind.MEASUREMENT)) {
      bindPlugin(binder, choice.plugin());
    }
    if (!(choice.settings() instanceof Registration.NoSettings)) {
      bindInstance(binder, choice.plugin().settings(), choice.settings());
    }
  }

  private static boolean isModel(Choice choice) {
    return choice.plugin().kind().equals(Kind.MODEL);
  }

  private static <T> void bindPlugin(Binder binder, Plugin<T> plugin) {
    binder.bind(plugin.kind().service()).to(plugin.implementation()).in(Scopes.SINGLETON);
  }

  private static <T> void bindInstance(Binder binder, Class<T> type, Object instance) {
    binder.bind(type).toInstance(type.cast(instance));
  }

  private record AllListeners(Set<UpdateListener> listeners) implements UpdateListener {
    @Inject
    AllListeners {}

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
