package org.jpeps.api;

import java.util.Map;
import java.util.Optional;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.tensor.Tensor;

/**
 * Lets long work between two steps survive a kill, such as the search for an environment. Work that
 * ends before the next checkpoint is due costs nothing. Plugins get this by injection.
 */
@FunctionalInterface
public interface Waypoints {
  /** Keeps nothing. */
  Waypoints NONE = (task, from) -> new Trail() {};

  /**
   * How far a piece of work has got.
   *
   * @param state the one that it has reached, or works on
   * @param tensors whatever else it needs, named as in a checkpoint
   */
  record Point(Ipeps state, Map<String, Tensor> tensors) {}

  /** The points of one piece of work. */
  interface Trail {
    /** The last that an earlier process kept. */
    default Optional<Point> last() {
      return Optional.empty();
    }

    /** Offers a later one. */
    default void reached(Point point) {}

    /** Says in a few words how the work stands, for the user's line of progress. */
    default void report(String status) {}
  }

  /**
   * That of the work which a name and the state that it sets out from determine, within one stage.
   */
  Trail of(String task, Ipeps from);
}
