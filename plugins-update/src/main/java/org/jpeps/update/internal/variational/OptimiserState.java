package org.jpeps.update.internal.variational;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * A variational search between two iterations. An iteration changes a copy, and each part has one
 * owner: {@link LineSearch}, {@link LargerChiCheck} or {@link VariationalSearch}.
 */
final class OptimiserState {
  /** Where the line searches have led. */
  static final class Position {
    Environment environment;
    Evaluation evaluation = Evaluation.NONE;
    Optional<Tensor> gradient = Optional.empty();
    Optional<Tensor> adjoint = Optional.empty();

    /** The optimiser's. */
    List<Tensor> memory = List.of();

    int gradients;

    /** The lowest energy since the last restart: a fixed point that gives way raises the energy. */
    double lowest;

    /**
     * The gradient's norm after the last step that lowered the energy visibly or halved that norm.
     */
    double normAtProgress;

    /** The steps since then. */
    int idleSteps;

    /** Whether the energies are those of {@link EnergyFunctional#coarse half the χ}. */
    boolean coarse;

    /** The weight that the environment discarded. */
    double discardedWeight;

    Position(Environment environment) {
      this.environment = environment;
    }
  }

  /** What the checks at a larger χ have found. */
  static final class Checks {
    BestState best = BestState.NONE;
    int stepsSinceLast;

    /** The checks that sent the search back. */
    int setbacks;

    /**
     * The energy that χ took back in the last of those that were its fault, in the user's units.
     */
    double takenBack;

    /** The energy that a larger χ may take back. */
    double allowance;

    /** The lowest energy of a state that was passed over on a check which did not converge. */
    double unjudgedEnergy;

    /** That check's residual; 0 if there was none. */
    double unjudgedResidual;
  }

  final Position position;
  final Checks checks = new Checks();
  int perturbations;

  /** The checked energy at which the state was last perturbed. */
  double perturbedAt;

  /** Whether the search came to its end by itself, and not for lack of steps. */
  boolean stopped;

  boolean done;

  OptimiserState(Environment start) {
    this.position = new Position(start);
  }

  Ipeps state() {
    return position.environment.state();
  }

  Evaluation now() {
    return position.evaluation;
  }

  /**
   * By way of the checkpoint's form, so that a resumed search cannot differ from an unbroken one.
   */
  OptimiserState copy() {
    return StoredSearch.read(position.environment, StoredSearch.own(this));
  }
}
