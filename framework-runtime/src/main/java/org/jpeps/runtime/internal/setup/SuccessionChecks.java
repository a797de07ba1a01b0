package org.jpeps.runtime.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Seed;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.states.Reframing;

/** Whether a stage can go on from the state of the one before. */
final class SuccessionChecks {
  private SuccessionChecks() {}

  static void of(Setup setup, Setup previous) {
    Stage stage = setup.stage();
    Hamiltonian hamiltonian = setup.hamiltonian();
    Hamiltonian before = previous.hamiltonian();
    if (before.dimension() != hamiltonian.dimension()) {
      throw new BadInputException(
          "stages",
          "a stage with %d states in each tensor cannot follow one with %d"
              .formatted(hamiltonian.dimension(), before.dimension()));
    }
    if (stage.isThermal() && !previous.stage().isThermal()) {
      throw new BadInputException(
          "evolution.mode", "a thermal stage can only be the first, or follow another");
    }
    if (setup.steps() == Steps.ITERATIONS
        && stage.bondDimension() < previous.stage().bondDimension()) {
      throw new BadInputException(
          "state.D",
          "the update '%s' cannot lower D. Do that in a stage of another"
              .formatted(stage.type(Kind.UPDATE)));
    }
    BlockChecks.follows(hamiltonian, before);
    symmetricTensor(setup, previous);
    if (!IntStream.range(0, hamiltonian.cell().size())
        .allMatch(
            site ->
                Arrays.equals(
                    hamiltonian.usedStates(site).toArray(),
                    before
                        .usedStates(
                            before
                                .cell()
                                .siteAt(hamiltonian.cell().x(site), hamiltonian.cell().y(site)))
                        .toArray()))) {
      throw new BadInputException(
          "stages", "the kinds of the sites cannot differ from those of the stage before");
    }
    if (Reframing.onto(
            hamiltonian.withoutSymmetry(),
            anyStateOf(before),
            setup.wiring().get(TensorAlgebra.class))
        .isEmpty()) {
      throw new BadInputException(
          "lattice.cell",
          "the cell %s cannot hold the state of the stage before, on %s"
              .formatted(
                  Reframing.describe(hamiltonian.cell(), hamiltonian.frame().spiral()),
                  Reframing.describe(before.cell(), before.frame().spiral())));
    }
  }

  /** A symmetric tensor must already be one, since no gauge is sought that would make it so. */
  private static void symmetricTensor(Setup setup, Setup previous) {
    if (!setup.scheme().is(SquareSymmetric.class) || previous.steps() == Steps.NONE) {
      return;
    }
    if (setup.hamiltonian().conservation().isPresent()
        && !previous.scheme().is(SquareSymmetric.class)) {
      throw new BadInputException(
          "environment.type",
          "the state of the stage before lacks the square's symmetry, which %s needs. Take it in both stages"
              .formatted(setup.stage().type(Kind.ENVIRONMENT)));
    }
    Ansatz ansatz = setup.wiring().get(Ansatz.class);
    if (ansatz.restricts()) {
      int d = previous.stage().bondDimension();
      Tensor any =
          Tensor.random(
              new Seed(0).stream("any tensor"),
              false,
              previous.hamiltonian().dimension(),
              d,
              d,
              d,
              d);
      Tensor before = previous.wiring().get(Ansatz.class).partOf(any, previous.hamiltonian());
      if (ansatz.partOf(before, setup.hamiltonian()).norm() < (1 - 1e-9) * before.norm()) {
        throw new BadInputException(
            "state.ansatz",
            "does not hold the states of the stage before. A later stage can only add to the end of the links' states");
      }
    }
  }

  /** A state with nothing special about it, nor about its wave vector if that is open. */
  private static Ipeps anyStateOf(Hamiltonian hamiltonian) {
    RandomGenerator random = new Seed(0).stream("any state");
    List<Tensor> vectors =
        hamiltonian.cell().sites().stream()
            .map(
                site ->
                    hamiltonian.hasFermions()
                        ? Tensor.identity(1).padded(0, hamiltonian.dimension())
                        : Tensor.random(random, false, hamiltonian.dimension()))
            .toList();
    Optional<Spiral> spiral =
        hamiltonian
            .frame()
            .spiral()
            .map(
                own ->
                    hamiltonian.frame().isAdjustable()
                        ? new Spiral(random.nextDouble(), random.nextDouble(), own.axis())
                        : own);
    return Ipeps.product(hamiltonian.cell(), vectors).withSpiral(spiral);
  }
}
