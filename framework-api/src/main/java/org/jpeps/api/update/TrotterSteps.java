package org.jpeps.api.update;

import java.util.function.BiFunction;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;

/**
 * Makes a Trotter step: splits it into layers of gates, and truncates after each gate with the
 * run's {@link Gauge} and {@link Fit}. Plugins get this by injection; most extend {@link
 * FittingUpdate}, which calls it.
 */
public interface TrotterSteps {
  /**
   * Makes one step, and tells the {@link UpdateListener} of each gate.
   *
   * @param metric the state, in the environment in which all gates of the first layer are fitted
   * @param afterLayer gives the environment for the next layer
   */
  Environment step(
      Environment metric,
      Step step,
      FitSettings settings,
      BiFunction<Environment, StateChange, Environment> afterLayer);

  /**
   * Refuses a Hamiltonian whose gates cannot be fitted on its cell.
   *
   * @throws org.jpeps.api.BadInputException with the reason and something that would work
   */
  void check(Hamiltonian hamiltonian);

  /** For estimates of memory: the elements of the largest norm matrix. */
  double largestTensor(Hamiltonian hamiltonian, int ancilla, FitSettings settings);
}
