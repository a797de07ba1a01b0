package org.jpeps.runtime.internal.setup;

import com.typesafe.config.Config;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.ContractsNetworks;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.model.ClassicalModel;
import org.jpeps.api.model.Filling;
import org.jpeps.api.model.Magnetisation;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.PartitionFunction;
import org.jpeps.api.plugin.Kind;
import org.jpeps.runtime.internal.config.MeasureSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Choice;
import org.jpeps.runtime.internal.wiring.Wiring;

/** One stage of a classical model, constructed and checked. */
public record ClassicalSetup(Stage stage, Wiring wiring, PartitionFunction model) {
  /** What only a quantum state has. */
  private static final List<String> QUANTUM_KEYS =
      List.of(
          "state.symmetry",
          Filling.KEY,
          Magnetisation.KEY,
          "state.ansatz.type",
          "evolution.mode",
          MeasureSettings.ACCURACY,
          "measure.correlators",
          "measure.operators");

  /**
   * Builds a stage.
   *
   * @param services for a bond dimension
   */
  public static ClassicalSetup of(
      Stage stage, Catalog catalog, IntFunction<Wiring.Services> services) {
    check(stage, catalog);
    ClassicalModel classical =
        (ClassicalModel)
            new Wiring(catalog, stage.choices().values(), services.apply(1)).get(Model.class);
    PartitionFunction model = classical.on(stage.cell().orElseGet(classical::usualCell));
    // A single layer is as hard to contract as a state whose D is the root of its links' dimension.
    int bondDimension = (int) Math.ceil(Math.sqrt(model.weights().largestDimension()));
    Wiring wiring = new Wiring(catalog, stage.choices().values(), services.apply(bondDimension));
    wiring
        .get(EnvironmentScheme.class)
        .require(ContractsNetworks.class, "environment.type", "a classical model")
        .refusal(model.network())
        .ifPresent(
            reason -> {
              throw new BadInputException(
                  "environment.type",
                  "%s %s, which these weights do not give. ctm takes any"
                      .formatted(stage.type(Kind.ENVIRONMENT), reason));
            });
    return new ClassicalSetup(stage, wiring, model);
  }

  public EnvironmentScheme scheme() {
    return wiring.get(EnvironmentScheme.class);
  }

  public Memory memory(int threads) {
    return Memory.ofSingleLayer(
        scheme().chi(),
        model.weights().largestDimension(),
        model.weights().cell().size(),
        scheme().largestTensor(1),
        threads);
  }

  private static void check(Stage stage, Catalog catalog) {
    if (!stage.isClassical()) {
      throw new BadInputException(
          "stages", "a quantum model and a classical one cannot follow each other");
    }
    if (!stage.type(Kind.LATTICE).equals("square") || stage.spiral().isPresent()) {
      throw new BadInputException(
          "lattice.type",
          "a classical model lies on the plain square lattice. Give another as the tensor of model.type = classical");
    }
    if (stage.choice(Kind.MODEL).isDriven()) {
      throw new BadInputException("model", "a classical model cannot depend on t");
    }
    Config written = stage.configuration().merged();
    Stream.concat(
            QUANTUM_KEYS.stream()
                .filter(
                    key ->
                        written.hasPath(key)
                            && catalog.defaults().hasPath(key)
                            && !written.getAnyRef(key).equals(catalog.defaults().getAnyRef(key))),
            stage.measurements().stream()
                .map(Choice::plugin)
                .filter(plugin -> !plugin.unasked())
                .map(plugin -> "measure." + plugin.name()))
        .findFirst()
        .ifPresent(
            key -> {
              throw new BadInputException(
                  key, "needs a quantum state, and this model is classical");
            });
  }
}
