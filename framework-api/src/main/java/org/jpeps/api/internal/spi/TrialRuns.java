package org.jpeps.api.internal.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jpeps.api.Doubt;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.EnergyScale;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.UnitCell;

/**
 * Cheap runs that choose the state from which a stage sets out, and test the one that it ends in.
 */
public interface TrialRuns {
  /**
   * What the trials need to know of a stage.
   *
   * @param update the name of its update
   * @param iterations the most that a minimiser may make; 0 for time steps
   * @param namesSymmetry whether the user has set {@code state.symmetry}
   */
  record Plan(
      Hamiltonian hamiltonian,
      EnergyScale scale,
      int bondDimension,
      String update,
      int iterations,
      boolean namesSymmetry) {}

  /**
   * A state to start from, on the stage's cell or on another usable one.
   *
   * @param held whether it was held at a density, which the simple update would leave
   */
  record Start(Ipeps state, TrialResults results, boolean held) {
    public Start(Ipeps state, TrialResults results) {
      this(state, results, false);
    }
  }

  /**
   * The winner among the lattice's orders; empty if none could be followed.
   *
   * @param usable whether the run could move to another cell
   */
  Optional<Start> coldStart(Plan stage, Predicate<UnitCell> usable);

  /** The state that a stage is handed, or a lower one if that is an eigenstate or a saddle. */
  Start review(Plan stage, Ipeps given, Predicate<UnitCell> usable);

  /** Whether a review can find anything new after a stage that sought the same ground state. */
  boolean mayDifferAfter(Plan before, Plan stage);

  /**
   * The given state, or one of another order or with other charge sectors that leads the stage's
   * update lower.
   *
   * @param ranking of the orders; empty if the user has chosen the start
   * @param before the stage before, if it had the same Hamiltonian and symmetry
   */
  Ipeps bestAlternative(
      Plan stage, Ipeps given, List<TrialResults.Ranked> ranking, Optional<Plan> before);

  /** The environment of the same state without its loop correlations, if it has any. */
  Optional<EnvironmentScheme.Solution> withoutLoopCorrelations(
      Plan stage, EnvironmentScheme.Solution whole);

  /**
   * How a stage's end compares with the trials that were made before it.
   *
   * @param arrived false if the stage made too few steps to be expected near a ground state
   */
  List<Doubt> comparedWith(Plan stage, TrialResults results, LocalValues end, boolean arrived);

  /** Whether a search for the ground state has ended in a product state that is none. */
  Optional<Doubt> ifProductState(Plan stage, LocalValues end, boolean arrived);

  /** Whether the order that a stage has arrived at is an artefact of ignoring loops. */
  Optional<Doubt> ifLoopsMatter(Plan stage, Ipeps state, LocalValues end);
}
