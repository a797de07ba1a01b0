package org.jpeps.runtime.internal.run;

import org.jpeps.api.Waypoints;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.Session;

/** Watches a run, from the thread that started it. */
public interface RunObserver {
  /** The number of steps left, where there is no estimate. */
  int UNKNOWN = -1;

  /** Something without steps has begun, such as preparing the starting state. */
  default void activity(String description) {}

  /** How the work under way stands. It may come from any of the run's threads. */
  default void status(String description) {}

  /** A step is done, and recorded in the run state. The steps left may be {@link #UNKNOWN}. */
  default void stepped(RunState run, Session session, int stepsLeft) {}

  /** The run is about to stop with an error. The state is the last that was sound. */
  default void failed(RunState run, Ipeps lastGood) {}

  /** Where long work between steps keeps its progress. */
  default Waypoints waypoints() {
    return Waypoints.NONE;
  }

  /** Where the measurements of a state keep their pieces. */
  default Notebook notebook(Ipeps state) {
    return Notebook.NONE;
  }
}
