package org.jpeps.testkit;

import com.google.common.base.Suppliers;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.MeasurementChoices;
import org.jpeps.runtime.internal.wiring.Wiring;

/**
 * Plugins wired from HOCON as a run would wire them, for tests. Only the kinds that have a {@code
 * type} are bound, and the backend is {@code openblas} where that is on the class path.
 */
public final class Components {
  private static final Supplier<Catalog> CATALOG =
      Suppliers.memoize(() -> Catalog.load(Thread.currentThread().getContextClassLoader()));

  private final Wiring wiring;
  private final List<Choice> measurements;

  private Components(Config given) {
    Catalog catalog = CATALOG.get();
    String backend = catalog.plugins(Kind.BACKEND).containsKey("openblas") ? "openblas" : "ojalgo";
    Config config =
        given.withFallback(
            ConfigFactory.parseString("state.D = 2, seed = 1, backend.type = " + backend));
    this.measurements = MeasurementChoices.read(config, catalog, Set.of());
    Stream<Choice> typed =
        Kind.all().stream()
            .filter(kind -> config.withFallback(catalog.defaults()).hasPath(kind.path() + ".type"))
            .map(kind -> Choice.read(kind, List.of(config), catalog, Set.of("cell")));
    wiring =
        new Wiring(
            catalog,
            Stream.concat(typed, measurements.stream()).toList(),
            new Wiring.Services(
                new Workers(2),
                new Seed(config.getLong("seed")),
                new BondDimension(config.getInt("state.D")),
                new PhaseTimer(),
                report -> {}));
  }

  /** Wires a configuration such as {@code "gauge.type = local"}. {@code state.D} defaults to 2. */
  public static Components of(String hocon) {
    return new Components(ConfigFactory.parseString(hocon).resolve());
  }

  /** The chosen plugin of a kind's interface, or any service that a plugin could inject. */
  public <T> T get(Class<T> type) {
    return wiring.get(type);
  }

  /** A measurement that the configuration turns on, or that is always on. */
  public Measurement measurement(String name) {
    return measurements.stream()
        .map(Choice::plugin)
        .filter(plugin -> plugin.name().equals(name))
        .map(plugin -> (Measurement) get(plugin.implementation()))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the measurement '" + name + "' is not on"));
  }

  /** The algebra that the plugins use. */
  public TensorAlgebra algebra() {
    return get(TensorAlgebra.class);
  }

  /** A Hamiltonian's values in an environment. */
  public LocalValues values(Hamiltonian hamiltonian, Environment environment) {
    return new LocalValues(hamiltonian, environment, get(Densities.class));
  }
}
