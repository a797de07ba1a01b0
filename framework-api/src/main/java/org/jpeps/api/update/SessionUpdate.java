package org.jpeps.api.update;

import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/** An update with a {@link Session} of its own. The methods on environments follow from that. */
public interface SessionUpdate extends Update {
  @Override
  Session open(Ipeps state);

  @Override
  Session reopen(Ipeps state, Map<String, Tensor> stored);

  @Override
  default Environment start(Ipeps state) {
    return environmentOf(open(state));
  }

  @Override
  default Environment step(Environment current, Step step) {
    return environmentOf(sessionOf(current).step(step));
  }

  @Override
  default Environment resume(Ipeps state, Map<String, Tensor> stored) {
    return environmentOf(reopen(state, stored));
  }

  /** An environment that carries a session. */
  static Environment environmentOf(Session session) {
    return new SessionEnvironment(session);
  }

  /** The session within what {@link #start}, {@link #step} or {@link #resume} returned. */
  static Session sessionOf(Environment environment) {
    return ((SessionEnvironment) environment).session();
  }
}
