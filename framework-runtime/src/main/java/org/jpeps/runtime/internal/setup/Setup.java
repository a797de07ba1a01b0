package org.jpeps.runtime.internal.setup;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jpeps.api.BadInputException;
import org.jpeps.api.environment.CheapPlaquettes;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.environment.Refinable;
import org.jpeps.api.environment.SquareSymmetric;
import org.jpeps.api.internal.spi.TrialRuns;
import org.jpeps.api.measure.Measurement;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.model.InfiniteTemperature;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.model.Lattice;
import org.jpeps.api.model.Model;
import org.jpeps.api.model.PlacedTerm;
import org.jpeps.api.plugin.Kind;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SiteGroup;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.state.UnitCell;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.api.update.Ansatz;
import org.jpeps.api.update.Update;
import org.jpeps.runtime.internal.config.EvolutionSettings;
import org.jpeps.runtime.internal.config.MeasureSettings;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.states.Reframing;
import org.jpeps.runtime.internal.wiring.Catalog;
import org.jpeps.runtime.internal.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * One stage's plugins, constructed and checked against each other.
 *
 * @param clock the time or β at which the stage begins; NaN if an earlier one runs until converged
 */
public record Setup(
    Stage stage,
    Wiring wiring,
    Hamiltonian hamiltonian,
    List<Measurement> measurements,
    double clock) {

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
    List<Measurement> measurements = measurementsOf(stage, wiring);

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

  /** This stage with −mu Σ n added to its model. */
  public Setup withChemicalPotential(double mu) {
    return with(hamiltonian.withChemicalPotential(mu));
  }

  /** This stage with another scheme, for its measurements too. */
  public Setup measuringBy(EnvironmentScheme other) {
    Wiring rewired = wiring.with(Kind.ENVIRONMENT, other);
    return new Setup(stage, rewired, hamiltonian, measurementsOf(stage, rewired), clock);
  }

  private static List<Measurement> measurementsOf(Stage stage, Wiring wiring) {
    return stage.measurements().stream()
        .map(choice -> (Measurement) wiring.get(choice.plugin().implementation()))
        .toList();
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
    double duration = stage.evolution().duration(at(clock).scale());
    return IntStream.rangeClosed(0, TIMES_TRIED)
        .mapToObj(i -> hamiltonian.at(clock + duration * i / TIMES_TRIED))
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
    return new Setup(stage, wiring, other, measurements, clock);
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
    return steps() == Steps.ITERATIONS && scheme().is(SquareSymmetric.class)
        ? symmetricStates().partOf(placed)
        : placed;
  }

  private SymmetricStates symmetricStates() {
    return new SymmetricStates(
        hamiltonian, wiring.get(Ansatz.class), wiring.get(TensorAlgebra.class));
  }

  private static Setup onFirstSuitable(
      Stage stage,
      Wiring wiring,
      List<Measurement> measurements,
      Optional<UnitCell> inherited,
      @Nullable Setup previous) {
    HamiltonianPlacement placement = new HamiltonianPlacement(stage, wiring);
    List<BadInputException> refusals = new ArrayList<>();
    ConstraintChecks.of(stage, wiring, Optional.ofNullable(previous).map(Setup::stage));
    BlockChecks.plugins(stage, wiring, measurements, previous == null);
    double clock =
        previous != null && previous.stage().evolution().mode() == stage.evolution().mode()
            ? previous.endOfClock()
            : 0;
    double startTime = stage.isReal() ? clock : 0;
    for (UnitCell cell : placement.cells(inherited, startTime)) {
      List<Hamiltonian> offered = List.of();
      try {
        offered = placement.on(cell);
      } catch (BadInputException refusal) {
        refusals.add(refusal);
      }
      for (Hamiltonian frame : offered) {
        try {
          Setup setup =
              new Setup(stage, wiring, frame.at(startTime), measurements, clock).withSettledSteps();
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

  private Setup withSettledSteps() {
    if (stage.evolution().until().isEmpty()) {
      return this;
    }
    if (steps() == Steps.ITERATIONS) {
      throw new BadInputException(
          "evolution.until",
          "the update '%s' makes no steps in time".formatted(stage.type(Kind.UPDATE)));
    }
    return new Setup(
        stage.with(stage.evolution().from(clock, scale())),
        wiring,
        hamiltonian,
        measurements,
        clock);
  }

  /** Where the stage leaves the clock; NaN if it runs until converged. */
  private double endOfClock() {
    if (steps() == Steps.ITERATIONS) {
      return clock;
    }
    EvolutionSettings evolution = stage.evolution();
    return evolution
        .until()
        .orElseGet(
            () -> evolution.steps().isPresent() ? clock + evolution.duration(scale()) : Double.NaN);
  }

  public Update update() {
    return wiring.get(Update.class);
  }

  public Steps steps() {
    return Steps.of(stage, wiring);
  }

  public TrialRuns trials() {
    return wiring.get(Ansatz.class).restricts() ? new NoTrials() : wiring.get(TrialRuns.class);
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
        steps() == Steps.ITERATIONS
            && (!hamiltonian.takesGates() || scheme().is(SquareSymmetric.class))
            && !leavesCellOpen();
    return gateless ? chosen.withoutGates() : chosen;
  }

  /** The first stage's start, unless trial runs choose it. A stored state wins over an ansatz's. */
  public Ipeps initialState() {
    if (stage.isThermal()) {
      return InfiniteTemperature.of(hamiltonian).state();
    }
    return (start().cell().isEmpty() ? symmetricStates().start() : Optional.<Ipeps>empty())
        .orElseGet(() -> start().prepare(hamiltonian));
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
    if (stage.measure().accuracy().isPresent()) {
      scheme().require(Refinable.class, MeasureSettings.ACCURACY, "a search for an accuracy");
      scheme().require(CheapPlaquettes.class, MeasureSettings.ACCURACY, "an extrapolated energy");
    }
    measurements.forEach(
        measurement -> measurement.check(hamiltonian, stage.evolution().mode().course()));
    wideGroups()
        .forEach(group -> WideTermChecks.scheme(scheme(), stage.type(Kind.ENVIRONMENT), group));
  }

  /** This stage, unless a measurement that follows it refuses it. */
  public Setup checkedForMeasuring(boolean last) {
    for (int i = 0; i < measurements.size(); i++) {
      Measurement measurement = measurements.get(i);
      if (!last && !measurement.followsEveryStage()) {
        continue;
      }
      if (stage.mixed() && !measurement.takesMixedStates()) {
        throw new BadInputException(
            "measure." + stage.measurements().get(i).plugin().name(),
            "needs a pure state, and a thermal one is mixed");
      }
      measurement.checkMeasured(hamiltonian, stage.evolution().mode().course());
    }
    return this;
  }

  private void check(@Nullable Setup previous) {
    checkUpdate();
    checkMeasurements();
    if (previous != null) {
      SuccessionChecks.of(this, previous);
    } else if (wiring.get(Ansatz.class).restricts()) {
      if (start().cell().isPresent()) {
        start().check(hamiltonian);
        adopted(initialState());
      }
    } else if (!stage.isThermal()) {
      start().check(hamiltonian);
    } else if (stage.namesInitialState()) {
      throw new BadInputException(
          "state.initial", "has no effect: a thermal run starts at infinite temperature");
    } else {
      InfiniteTemperature.of(hamiltonian);
    }
  }
}
