package org.jpeps.api.update;

import java.util.Map;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * Something that improves or evolves a state, by gates or otherwise: the kind {@code update}.
 *
 * <p>Callers {@link #open} a {@link Session} and step that. The simplest update implements {@link
 * #start} and {@link #step}, and hands nothing but an {@link Environment} from one step to the
 * next. One that fits gates extends {@link FittingUpdate}, and one that remembers more implements
 * {@link SessionUpdate}.
 */
public interface Update {
  /**
   * Refuses, before any work, a Hamiltonian that this update cannot handle.
   *
   * @throws BadInputException with the reason and something that would work
   */
  default void check(Hamiltonian hamiltonian) {}

  /**
   * Whether its steps heed {@link Hamiltonian#wideTerms}. If not, a model that has any is refused.
   */
  default boolean takesWideTerms() {
    return false;
  }

  /** Whether it works on tensors with charges. If not, {@code state.symmetry} is refused. */
  default boolean takesBlocks() {
    return false;
  }

  /**
   * Whether its steps follow their exponent by gates. If not, it only finds ground states, needs no
   * cell that takes gates, and cannot lower D.
   */
  default boolean makesTimeSteps() {
    return true;
  }

  /** The session that sets out from a state. */
  default Session open(Ipeps state) {
    return new EnvironmentSession(this, start(state));
  }

  /** The session whose state and {@link Session#tensors} these are. */
  default Session reopen(Ipeps state, Map<String, Tensor> stored) {
    return new EnvironmentSession(this, resume(state, stored));
  }

  /** Prepares a state for its first step. The gauge may change, the physical state may not. */
  Environment start(Ipeps state);

  /**
   * Makes one step of first or second order. No link may end above the injected {@link
   * BondDimension}.
   *
   * @param current what {@link #start} or the previous step returned
   * @throws NumericalException rather than return a state that is not finite
   */
  Environment step(Environment current, Step step);

  /**
   * The environment that a step returned, from its state and its {@link Environment#tensors}. The
   * run must go on from it exactly as it would have without the interruption.
   */
  default Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return start(state);
  }

  /** For estimates of memory: the elements of the largest tensor that a step forms itself. */
  default double largestTensor(Hamiltonian hamiltonian, int ancilla) {
    return 0;
  }

  /** For estimates of memory: the elements that a step holds at once, besides its environment. */
  default double storedElements(Hamiltonian hamiltonian) {
    return 0;
  }
}
