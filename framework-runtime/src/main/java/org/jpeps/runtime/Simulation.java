package org.jpeps.runtime;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.inject.ConfigurationException;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jpeps.api.BadInputException;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.Seed;
import org.jpeps.api.Workers;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Differentiable;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.Gradients;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.StateFiles;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Network;
import org.jpeps.api.state.Support;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Complex;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Session;
import org.jpeps.api.update.Update;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.runtime.internal.setup.WideTermChecks;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.Wiring;

/**
 * jPEPS as a library, for a program that keeps its own loop. It holds one plugin of each kind, as
 * one stage of a run would, and writes no files.
 *
 * <pre>{@code
 * try (Simulation jpeps = Simulation.withBondDimension(2).use(Kind.MODEL, "heisenberg").build()) {
 *   Hamiltonian h = jpeps.hamiltonian(state.cell());
 *   Environment environment = jpeps.converge(state).environment();
 *   double energy = jpeps.values(environment, h).energyPerSite();
 * }
 * }</pre>
 *
 * It raises no doubts: the caller reads the evidence that each method returns.
 */
public final class Simulation implements AutoCloseable {
  /** The error allowed in a gradient, for tensors of norm 1. */
  private static final double GRADIENT_TOLERANCE = 1e-8;

  private final Workers workers;
  private final Wiring wiring;

  private Simulation(Builder builder) {
    Catalog catalog = Catalog.load(Thread.currentThread().getContextClassLoader());
    List<Config> layers = new ArrayList<>(builder.sections.values());
    List<Choice> choices = new ArrayList<>();
    for (Kind<?> kind : Kind.all()) {
      if (builder.sections.containsKey(kind)
          || catalog.defaults().hasPath(kind.path() + "." + Choice.TYPE)) {
        Choice choice = read(kind, layers, catalog);
        choices.add(choice);
        layers.addAll(choice.impliedDefaults(catalog));
      }
    }
    this.workers = new Workers(builder.threads);
    this.wiring =
        new Wiring(
            catalog,
            choices,
            Map.copyOf(builder.instances),
            new Wiring.Services(
                workers,
                new Seed(builder.seed),
                new BondDimension(builder.bondDimension),
                new PhaseTimer(),
                builder.listener));
  }

  /** Begins to choose the plugins, for states whose links have at most this dimension. */
  public static Builder withBondDimension(int bondDimension) {
    return new Builder(bondDimension);
  }

  /**
   * The chosen model on the chosen lattice, on a cell.
   *
   * @throws BadInputException if no model was chosen, or the cell cannot hold it
   */
  public Hamiltonian hamiltonian(UnitCell cell) {
    return new Hamiltonian(get(Model.class), get(Lattice.class), cell);
  }

  /** Searches for a state's environment. The solution says whether that converged. */
  public EnvironmentScheme.Solution converge(Ipeps state) {
    EnvironmentScheme scheme = get(EnvironmentScheme.class);
    requireBlocks(state, scheme.takesBlocks(), Kind.ENVIRONMENT);
    return workers.within(() -> scheme.converge(state));
  }

  /**
   * Contracts any other network, such as the overlap of two states or a partition function.
   *
   * @throws BadInputException if the chosen scheme cannot
   */
  public ContractsNetworks.Contraction contract(Network network) {
    ContractsNetworks scheme =
        get(EnvironmentScheme.class)
            .require(ContractsNetworks.class, "environment.type", "other networks");
    scheme
        .refusal(network)
        .ifPresent(
            reason -> {
              throw new BadInputException("environment.type", "this environment " + reason);
            });
    return workers.within(() -> scheme.contract(network));
  }

  /** The energy and the one-site values of a state in its environment. */
  public LocalValues values(Environment environment, Hamiltonian hamiltonian) {
    requireMatch(environment.state(), hamiltonian);
    return new LocalValues(hamiltonian, environment, get(Densities.class));
  }

  /** The expectation value of a matrix on some sites, the first of which runs slowest. */
  public Complex expectation(Environment environment, Support sites, Tensor operator) {
    return operator
        .adjoint()
        .inner(requireNonNull(get(Densities.class).on(environment, List.of(sites)).get(sites)));
  }

  /**
   * The gradient of the energy per site by each tensor, at a converged environment.
   *
   * @throws BadInputException if the chosen scheme has no derivative
   */
  public Gradients.Gradient gradient(Environment converged, Hamiltonian hamiltonian) {
    requireMatch(converged.state(), hamiltonian);
    EnvironmentScheme scheme = get(EnvironmentScheme.class);
    scheme.require(Differentiable.class, "environment.type", "a gradient");
    Map<Support, Tensor> terms =
        new LinkedHashMap<>(
            Maps.transformValues(
                hamiltonian.following(converged.state()).parts(),
                term -> term.times(1.0 / hamiltonian.physicalSites())));
    return workers.within(
        () ->
            get(Gradients.class)
                .of(scheme, converged, terms, GRADIENT_TOLERANCE, Optional.empty()));
  }

  /**
   * A session of the chosen update, to be stepped under a Hamiltonian.
   *
   * @throws BadInputException if the update cannot handle that
   */
  public Session open(Ipeps state, Hamiltonian hamiltonian) {
    Update update = get(Update.class);
    WideTermChecks.update(update, update.getClass().getSimpleName(), hamiltonian);
    requireMatch(state, hamiltonian);
    requireBlocks(state, update.takesBlocks(), Kind.UPDATE);
    requireBlocks(state, get(EnvironmentScheme.class).takesBlocks(), Kind.ENVIRONMENT);
    update.check(hamiltonian);
    return workers.within(() -> update.open(state));
  }

  /**
   * The chosen plugin of a kind's interface, or any service that a plugin could inject, such as
   * {@link TensorAlgebra} or {@link StateFiles}.
   */
  public <T> T get(Class<T> type) {
    try {
      return wiring.get(type);
    } catch (ConfigurationException e) {
      throw new BadInputException(
          type.equals(Model.class)
              ? "no model was chosen. Call use(Kind.MODEL, ...)"
              : String.valueOf(e.getMessage()));
    }
  }

  /** Ends its threads. Tensors and environments stay valid. */
  @Override
  public void close() {
    workers.close();
  }

  private void requireMatch(Ipeps state, Hamiltonian hamiltonian) {
    EnvironmentScheme scheme = get(EnvironmentScheme.class);
    hamiltonian
        .wideTerms()
        .forEach(
            term -> WideTermChecks.scheme(scheme, scheme.getClass().getSimpleName(), term.group()));
    if (!state.cell().equals(hamiltonian.cell())
        || state.physicalDimension() != hamiltonian.dimension()) {
      throw new BadInputException(
          "the state has %d physical states on the cell %s, but the Hamiltonian %d on %s"
              .formatted(
                  state.physicalDimension(),
                  state.cell(),
                  hamiltonian.dimension(),
                  hamiltonian.cell()));
    }
  }

  private static void requireBlocks(Ipeps state, boolean taken, Kind<?> kind) {
    if (!taken && state.tensor(0).hasCharges()) {
      throw new BadInputException(
          kind.path() + "." + Choice.TYPE,
          "this %s takes dense tensors only, and the state has charges".formatted(kind));
    }
  }

  private static Choice read(Kind<?> kind, List<Config> layers, Catalog catalog) {
    try {
      return Choice.read(kind, layers, catalog, Set.of());
    } catch (BadInputException e) {
      throw e.key().map(key -> new BadInputException(key, key + ": " + e.getMessage())).orElse(e);
    }
  }

  /** The choices of a simulation. Every kind but the model has the default of a run. */
  public static final class Builder {
    private final int bondDimension;
    private final Map<Kind<?>, Config> sections = new LinkedHashMap<>();
    private final Map<Kind<?>, Object> instances = new LinkedHashMap<>();
    private int threads = Runtime.getRuntime().availableProcessors();
    private long seed = 1;
    private UpdateListener listener = report -> {};

    private Builder(int bondDimension) {
      checkArgument(
          bondDimension >= 1, "the bond dimension must be at least 1, not %s", bondDimension);
      this.bondDimension = bondDimension;
    }

    /** Chooses a plugin by its name. */
    public Builder use(Kind<?> kind, String name) {
      return use(kind, name, Map.of());
    }

    /** Likewise with options, under the keys that {@code jpeps plugins} lists. */
    public Builder use(Kind<?> kind, String name, Map<String, ?> options) {
      checkArgument(Kind.all().contains(kind), "no type chooses a plugin of the kind %s", kind);
      instances.remove(kind);
      sections.put(
          kind,
          ConfigFactory.parseMap(options)
              .withValue(Choice.TYPE, ConfigValueFactory.fromAnyRef(name))
              .atPath(kind.path()));
      return this;
    }

    /** Takes an object of the caller's own for a kind, which needs no registration. */
    public <T> Builder with(Kind<T> kind, T plugin) {
      sections.remove(kind);
      instances.put(kind, plugin);
      return this;
    }

    /** The most threads to use; by default one for each processor. */
    public Builder threads(int count) {
      threads = count;
      return this;
    }

    /** The seed of all randomness. */
    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** What hears of every gate, and of what did not converge within a step. */
    public Builder listener(UpdateListener gateListener) {
      listener = gateListener;
      return this;
    }

    /**
     * Checks the names and options.
     *
     * @throws BadInputException with the key at fault
     */
    public Simulation build() {
      return new Simulation(this);
    }
  }
}
