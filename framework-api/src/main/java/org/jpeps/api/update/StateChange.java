package org.jpeps.api.update;

import java.util.List;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.state.Link;

/**
 * What one layer of gates did to a state.
 *
 * @param parts in which an environment can follow it, one axis at a time
 */
public record StateChange(List<Part> parts) {
  /**
   * A step of the change.
   *
   * @param state after it
   * @param links those of one heading on which it differs from the state before
   */
  public record Part(Ipeps state, List<Link> links) {}

  /** The state after the layer. */
  public Ipeps state() {
    return parts.get(parts.size() - 1).state();
  }

  /** Carries the environment of the state before the layer along, with so many moves a part. */
  public Environment advance(Environment old, int moves) {
    Environment environment = old;
    for (Part part : parts) {
      environment = environment.advanced(part.state(), part.links());
      for (int move = 1; move < moves; move++) {
        environment = environment.moved(part.links().get(0).heading());
      }
    }
    return environment;
  }
}
