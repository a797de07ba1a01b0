package org.jpeps.api.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Waypoints;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Beliefs;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.internal.registry.Registration;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.Formulas;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Arnoldi;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.UpdateListener;

/**
 * The entry point of a plugin jar: a public Guice module, named in {@code
 * META-INF/services/org.jpeps.api.plugin.PluginModule}, that registers plugins in {@code
 * configure()}.
 *
 * <p>A plugin's class is made once for each stage of a run, through its {@code @Inject}
 * constructor. It can ask for its settings record, {@link TensorAlgebra}, {@link Workers}, {@link
 * Seed}, {@link BondDimension}, {@link PhaseTimer}, {@link Densities}, {@link Arnoldi}, {@link
 * Formulas}, {@link UpdateListener}, {@link Beliefs}, {@link Waypoints}, and the chosen plugin of
 * any other {@link Kind}.
 */
public abstract class PluginModule extends AbstractModule {
  /** For subclasses. */
  protected PluginModule() {}

  /** Registers a plugin that has no options, with a line for {@code jpeps plugins}. */
  protected final <T> void register(
      Kind<T> kind, String name, Class<? extends T> implementation, String summary) {
    register(kind, name, implementation, Registration.NoSettings.class, summary);
  }

  /**
   * Registers a plugin whose options are the components of a record.
   *
   * <p>The component {@code maxSweeps} is the option {@code max-sweeps}, unless {@link Option}
   * names it. Its default stands in the jar's {@code reference.conf} under {@code kind.name}; one
   * without a default is required. A component is an {@code int}, {@code long}, {@code double},
   * {@code boolean}, {@code String}, {@code Path}, enum, record or {@code ConfigValue}, a {@code
   * List} of these or a {@code Map} from names to them, or an {@code Optional}, which {@code auto}
   * leaves empty.
   */
  protected final <T> void register(
      Kind<T> kind,
      String name,
      Class<? extends T> implementation,
      Class<? extends Record> settings,
      String summary) {
    add(new Registration(kind.path(), name, implementation, settings, summary, false));
  }

  /**
   * Registers a measurement that is on in every run. One that is merely registered is on where
   * {@code measure} names it.
   */
  protected final void measureAlways(
      String name, Class<? extends Measurement> implementation, String summary) {
    measureAlways(name, implementation, Registration.NoSettings.class, summary);
  }

  /** Likewise with options, which stand directly under {@code measure}. */
  protected final void measureAlways(
      String name,
      Class<? extends Measurement> implementation,
      Class<? extends Record> settings,
      String summary) {
    add(new Registration(Kind.MEASUREMENT.path(), name, implementation, settings, summary, true));
  }

  /** Adds a listener to every run. It is made by injection, once for each stage. */
  protected final void listen(Class<? extends UpdateListener> listener) {
    Multibinder.newSetBinder(binder(), UpdateListener.class).addBinding().to(listener);
  }

  private void add(Registration registration) {
    Multibinder.newSetBinder(binder(), Registration.class)
        .permitDuplicates()
        .addBinding()
        .toInstance(registration);
  }
}
