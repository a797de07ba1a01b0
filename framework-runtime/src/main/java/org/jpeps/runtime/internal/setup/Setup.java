package org.jpeps.runtime.internal.setup;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.Seed;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.Spiral;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Update;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.states.Reframing;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * One stage's plugins, constructed and checked against each other.
 *
 * @param startTime the real time at which the stage begins
 */
public record Setup(
    Stage stage,
    Wiring wiring,
    Hamiltonian hamiltonian,
    List<Measurement> measurements,
    double startTime) {

  private static final int TIMES_TRIED = 16;

  /**
   * Builds a stage; {@code previous} is the one before it, if any. Without a cell in the
   * configuration it takes the first that no plugin refuses.
   */
  public static Setup of(
      Stage stage, Catalog catalog, Wiring.Services services, @Nullable Setup previous) {
    Wiring wiring =
        new Wiring(
            catalog,
            ImmutableList.copyOf(Iterables.concat(stage.choices().values(), stage.measurements())),
            services);
    wiring.get(Model.class);
    wiring.get(Lattice.class);
    wiring.get(EnvironmentScheme.class);
    List<Measurement> measurements =
        stage.measurements().stream()
            .map(choice -> (Measurement) wiring.get(choice.plugin().implementation()))
            .toList();

    Optional<UnitCell> inherited =
        previous == null
            ? wiring.get(InitialState.class).cell()
            : Optional.of(previous.hamiltonian().cell());
    return onFirstSuitable(stage, wiring, measurements, inherited, previous);
  }

  /** This stage after another than the one that it was built for. */
  public Setup after(Setup previous) {
    return onFirstSuitable(
        stage, wiring, measurements, Optional.of(previous.hamiltonian().cell()), previous);
  }

  /** This stage on the cell of a state that it already has. */
  public Setup on(UnitCell cell) {
    Setup moved = with(hamiltonian.on(cell));
    moved.checkUpdate();
    return moved;
  }

  /** This stage with a state's own wave vector, if it leaves that open. */
  public Setup following(Ipeps state) {
    return with(hamiltonian.following(state));
  }

  /** This stage with H as it is at a real time. */
  public Setup at(double time) {
    return with(hamiltonian.at(time));
  }

  /** Whether H changes during this stage. */
  public boolean isDriven() {
    return stage.isReal() && hamiltonian.isDriven();
  }

  /** H at some times throughout the stage, its start first. */
  public List<Hamiltonian> throughout() {
    if (!isDriven()) {
      return List.of(hamiltonian);
    }
    double duration = stage.evolution().duration(at(startTime).scale());
    return IntStream.rangeClosed(0, TIMES_TRIED)
        .mapToObj(i -> hamiltonian.at(startTime + duration * i / TIMES_TRIED))
        .toList();
  }

  /** The groups of sites beyond pairs whose density matrices it needs. */
  List<SiteGroup> wideGroups() {
    return Stream.concat(
            throughout().stream().flatMap(then -> then.wideTerms().stream()).map(PlacedTerm::group),
            measurements.stream().flatMap(measurement -> measurement.groups(hamiltonian).stream()))
        .filter(SiteGroup::isWide)
        .distinct()
        .toList();
  }

  private Setup with(Hamiltonian other) {
    return new Setup(stage, wiring, other, measurements, startTime);
  }

  /** A state on this stage's cell and in its frame, as the checks have found possible. */
  public Ipeps adopted(Ipeps state) {
    Ipeps placed =
        Reframing.onto(hamiltonian, state, wiring.get(TensorAlgebra.class)).orElseThrow();
    // A minimiser takes the symmetric part of its start.
    if (steps() == Steps.NONE
        && scheme().is(SquareSymmetric.class)
        && !SquareSymmetry.isHeldBy(placed)) {
      throw new BadInputException(
          "environment.type: this state lacks the square's symmetry, which %s needs. ctm takes any"
              .formatted(stage.type(Kind.ENVIRONMENT)));
    }
    return placed;
  }

  private static Setup onFirstSuitable(
      Stage stage,
      Wiring wiring,
      List<Measurement> measurements,
      Optional<UnitCell> inherited,
      @Nullable Setup previous) {
    HamiltonianPlacement placement = new HamiltonianPlacement(stage, wiring);
    List<BadInputException> refusals = new ArrayList<>();
    BlockChecks.plugins(stage, wiring, measurements, previous == null);
    double startTime =
        previous != null && previous.stage().isReal() && stage.isReal()
            ? previous.startTime() + previous.stage().evolution().duration(previous.scale())
            : 0;
    for (UnitCell cell : placement.cells(inherited, startTime)) {
      List<Hamiltonian> offered = List.of();
      try {
        offered = placement.on(cell);
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
      for (Hamiltonian frame : offered) {
        try {
          Setup setup = new Setup(stage, wiring, frame.at(startTime), measurements, startTime);
          setup.check(previous);
          return setup;
        } catch (BadInputException refusal) {
          refusals.add(refusal);
        }
      }
    }
    // A fault that no cell cures is the one to report.
    throw refusals.stream()
        .filter(refusal -> !refusal.key().equals(Optional.of("lattice.cell")))
        .findFirst()
        .orElse(refusals.get(0));
  }

  public Update update() {
    return wiring.get(Update.class);
  }

  public Steps steps() {
    return Steps.of(stage, wiring);
  }

  public TrialRuns trials() {
    return wiring.get(TrialRuns.class);
  }

  /** What the trial runs need to know of this stage. */
  public TrialRuns.Plan plan() {
    return new TrialRuns.Plan(
        hamiltonian,
        scale(),
        stage.bondDimension(),
        stage.type(Kind.UPDATE),
        steps() == Steps.ITERATIONS ? stage.evolution().stepLimit() : 0,
        !stage.symmetry().isEmpty());
  }

  /** Whether nothing has settled the cell, so that a search may move the run to another. */
  public boolean leavesCellOpen() {
    return new HamiltonianPlacement(stage, wiring).leaveCellOpen();
  }

  public EnvironmentScheme scheme() {
    return wiring.get(EnvironmentScheme.class);
  }

  /** The energies that the steps and tolerances follow. */
  public EnergyScale scale() {
    return EnergyScale.of(hamiltonian, wiring.get(TensorAlgebra.class));
  }

  public LocalValues values(Environment environment) {
    return new LocalValues(hamiltonian, environment, wiring.get(Densities.class));
  }

  /** Whether, as a first stage, it starts from the winner of a competition. */
  public boolean competes() {
    return !stage.isThermal() && start().leavesOrderOpen();
  }

  /** A cell that the lattice offers is passed over if the start needs gates that it cannot take. */
  public InitialState start() {
    InitialState chosen = wiring.get(InitialState.class);
    boolean gateless =
        steps() == Steps.ITERATIONS && !hamiltonian.takesGates() && !leavesCellOpen();
    return gateless ? chosen.withoutGates() : chosen;
  }

  /** At infinite temperature each tensor is maximally entangled with its ancilla. */
  public Ipeps initialState() {
    if (!stage.isThermal()) {
      return start().prepare(hamiltonian);
    }
    UnitCell cell = hamiltonian.cell();
    Tensor identity = Tensor.identity(hamiltonian.dimension());
    return hamiltonian.charged(
        Ipeps.product(cell, Collections.nCopies(cell.size(), identity))
            .withAncilla(hamiltonian.dimension()));
  }

  private void checkUpdate() {
    if (steps() == Steps.ITERATIONS && !stage.seeksGroundState()) {
      throw new BadInputException(
          "evolution.mode",
          "the update '%s' only finds ground states. Take fast-full"
              .formatted(stage.type(Kind.UPDATE)));
    }
    if (stage.evolution().stepLimit() > 0) {
      for (Hamiltonian then : throughout()) {
        WideTermChecks.update(update(), stage.type(Kind.UPDATE), then);
        update().check(then);
      }
    }
  }

  private void checkMeasurements() {
    measurements.forEach(
        measurement -> measurement.check(hamiltonian, stage.evolution().mode().course()));
    wideGroups()
        .forEach(group -> WideTermChecks.scheme(scheme(), stage.type(Kind.ENVIRONMENT), group));
  }

  /** This stage, unless a measurement that follows it refuses it. */
  public Setup checkedForMeasuring(boolean last) {
    measurements.stream()
        .filter(measurement -> last || measurement.followsEveryStage())
        .forEach(
            measurement ->
                measurement.checkMeasured(hamiltonian, stage.evolution().mode().course()));
    return this;
  }

  private void check(@Nullable Setup previous) {
    checkUpdate();
    checkMeasurements();
    if (previous != null) {
      checkFollows(previous);
    } else if (!stage.isThermal()) {
      start().check(hamiltonian);
    } else if (stage.namesInitialState()) {
      throw new BadInputException(
          "state.initial", "has no effect: a thermal run starts at infinite temperature");
    }
  }

  private void checkFollows(Setup previous) {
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
    if (steps() == Steps.ITERATIONS && stage.bondDimension() < previous.stage().bondDimension()) {
      throw new BadInputException(
          "state.D",
          "the update '%s' cannot lower D. Do that in a stage of another"
              .formatted(stage.type(Kind.UPDATE)));
    }
    BlockChecks.follows(hamiltonian, before);
    if (Reframing.onto(
            hamiltonian.withoutSymmetry(), anyStateOf(before), wiring.get(TensorAlgebra.class))
        .isEmpty()) {
      throw new BadInputException(
          "lattice.cell",
          "the cell %s cannot hold the state of the stage before, on %s"
              .formatted(
                  Reframing.describe(hamiltonian.cell(), hamiltonian.frame().spiral()),
                  Reframing.describe(before.cell(), before.frame().spiral())));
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
