package org.jpeps.api.update;

import java.util.List;
import java.util.Map;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.environment.Frame;
import org.jpeps.api.environment.Patch;
import org.jpeps.api.state.Direction;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;
import org.jpeps.api.tensor.Tensor;

/** A session, for callers that hand an update nothing but environments. */
record SessionEnvironment(Session session) implements Environment {
  @Override
  public Ipeps state() {
    return session.environment().state();
  }

  @Override
  public Frame frame(Patch patch) {
    return session.environment().frame(patch);
  }

  @Override
  public Environment advanced(Ipeps updated, List<Link> changed) {
    return session.environment().advanced(updated, changed);
  }

  @Override
  public Environment moved(Direction axis) {
    return session.environment().moved(axis);
  }

  @Override
  public Map<String, Tensor> tensors() {
    return session.tensors();
  }
}
