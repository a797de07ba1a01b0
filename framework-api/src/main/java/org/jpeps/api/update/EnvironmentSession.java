package org.jpeps.api.update;

import java.util.List;
import java.util.Optional;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.model.Hamiltonian;

/**
 * The session of an update that keeps all that it remembers in the environment which it returns.
 */
record EnvironmentSession(Update update, Environment environment) implements Session {
  @Override
  public Session step(Step step) {
    Environment current = environment;
    for (Step part : update.makesTimeSteps() ? step.parts() : List.of(step)) {
      current = update.step(current, part);
    }
    return new EnvironmentSession(update, current);
  }

  @Override
  public Optional<Minimiser.Progress> progress() {
    return update instanceof Minimiser minimiser
        ? Optional.of(minimiser.progress(environment))
        : Optional.empty();
  }

  @Override
  public Session finish(Hamiltonian hamiltonian) {
    return update instanceof Minimiser minimiser
        ? new EnvironmentSession(update, minimiser.finish(environment, hamiltonian))
        : this;
  }
}
