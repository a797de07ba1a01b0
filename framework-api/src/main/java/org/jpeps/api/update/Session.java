package org.jpeps.api.update;

import java.util.Map;
import java.util.Optional;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;
import org.jpeps.api.state.BondDimension;
import org.jpeps.api.tensor.Tensor;

/**
 * An update under way: the state that it has reached, and whatever it remembers. A session is
 * immutable, and each step returns the next.
 *
 * <pre>{@code
 * Session session = update.open(state);
 * for (int n = 1; n <= 100; n++) {
 *   session = session.step(Step.imaginary(hamiltonian, 0.05, n));
 * }
 * }</pre>
 */
public interface Session {
  /**
   * The state, in the environment that the update has for it. That may be a cheap approximation.
   */
  Environment environment();

  /**
   * Makes one step, of any order. No link may end above the injected {@link BondDimension}.
   *
   * @throws org.jpeps.api.NumericalException rather than return a state that is not finite
   */
  Session step(Step step);

  /** What {@link Update#reopen} needs besides the state. Checkpoints hold it. */
  default Map<String, Tensor> tensors() {
    return environment().tensors();
  }

  /** How a search for the minimum stands; empty for time steps. */
  default Optional<Minimiser.Progress> progress() {
    return Optional.empty();
  }

  /**
   * The session with the state to report when no more steps will be made, which may be an earlier
   * one.
   */
  default Session finish(Hamiltonian hamiltonian) {
    return this;
  }
}
