package org.jpeps.api.environment;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.SquareSymmetry;
import org.jpeps.api.tensor.Tensor;

/** A way to contract the infinite network: the kind {@code environment}. */
public interface EnvironmentScheme {
  /** Searches for a state's environment from scratch. Not converging is reported, not thrown. */
  Solution converge(Ipeps state);

  /**
   * Searches for the environment of {@code start.state()}, going on from {@code start} if it is one
   * of this scheme's.
   */
  default Solution reconverge(Environment start) {
    return converge(start.state());
  }

  /**
   * The environment whose {@link Environment#tensors} these are. A scheme that stores none finds it
   * again, and a resumed run then matches an unbroken one less closely.
   */
  default Environment restore(Ipeps state, Map<String, Tensor> stored) {
    return converge(state).environment();
  }

  /**
   * The same scheme with another χ and stopping rule, whose {@link #reconverge} goes on from this
   * one's environments; empty if it has no χ to vary.
   */
  default Optional<EnvironmentScheme> withLimits(int chi, double tolerance, int maxSweeps) {
    return Optional.empty();
  }

  /** The scheme at half the χ that a search has reached, exact enough to estimate an error by. */
  default Optional<EnvironmentScheme> halved(Convergence reached, int maxSweeps) {
    return reached.chi() < 2 ? Optional.empty() : withLimits(reached.chi() / 2, 1e-6, maxSweeps);
  }

  /**
   * One sweep of the search, if {@link Gradients} can differentiate it. The sweep is given what
   * {@link #restore} makes of a converged environment's tensors as {@link Tensor#variable
   * variables}. It must return tensors of the same names and shapes, and in the same gauge up to a
   * phase for each, by operations that have a derivative.
   */
  default Optional<UnaryOperator<Environment>> differentiableSweep() {
    return Optional.empty();
  }

  /** The most tensors along the side of a {@link Patch} that its environments can frame: 2 or 3. */
  default int widestPatch() {
    return 2;
  }

  /**
   * Whether its frames can carry operators along a row. If not, correlators are refused, and there
   * is no correlation length.
   */
  default boolean reachesDistances() {
    return true;
  }

  /**
   * Whether the frame of a plaquette costs little more than that of a link. If not, the error from
   * χ is estimated without one.
   */
  default boolean framesPlaquettesCheaply() {
    return true;
  }

  /** Whether it works on tensors with charges. If not, {@code state.symmetry} is refused. */
  default boolean takesBlocks() {
    return false;
  }

  /** Whether the scheme is for a single tensor that {@link SquareSymmetry} leaves as it is. */
  default boolean needsSquareSymmetry() {
    return false;
  }

  /**
   * A converged environment made fit to carry operators along a row, as correlators and transfer
   * matrices do. A scheme whose truncation can drop what only they would see restores it here.
   */
  default Environment forDistances(Environment converged) {
    return converged;
  }

  /**
   * What makes a {@link CornerNetwork} of a converged environment, if this scheme can. Structure
   * factors and excitations need one.
   */
  default Optional<Function<Environment, CornerNetwork>> cornerNetworks() {
    return Optional.empty();
  }

  /**
   * For estimates of memory: the elements of the largest tensor that the scheme forms, where that
   * exceeds the χ²D⁴d of any measurement.
   *
   * @param siteDimension d, the dimension of a site tensor's first index
   */
  default double largestTensor(int siteDimension) {
    return 0;
  }

  /** The most that the environment's own links may have, for plans and estimates of memory. */
  int chi();

  /**
   * An environment with its evidence.
   *
   * @param environment the last one reached
   * @param convergence how good it is
   */
  record Solution(Environment environment, Convergence convergence) {}
}
