package org.jpeps.launcher.internal.study;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jpeps.api.Waypoints;
import org.jpeps.api.measure.Notebook;
import org.jpeps.api.state.Ipeps;
import org.jpeps.api.update.Session;
import org.jpeps.launcher.Outcome;
import org.jpeps.launcher.internal.folder.CheckpointFile;
import org.jpeps.launcher.internal.folder.NotebookFile;
import org.jpeps.launcher.internal.folder.RunFolder;
import org.jpeps.launcher.internal.folder.WaypointFiles;
import org.jpeps.runtime.internal.hdf5.StateFile;
import org.jpeps.runtime.internal.io.AtomicFiles;
import org.jpeps.runtime.internal.run.Checkpoint;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.RunState;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes checkpoints at an interval, and when the process is told to stop. It always holds the last
 * completed step, so a signal need not wait for the one under way.
 */
final class Checkpointer implements RunObserver, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpointer.class);

  /** The process has been told to stop, so no further run may begin. That is no run's failure. */
  static final class Stopping extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Stopping(IllegalStateException cause) {
      super("stopped by a signal", cause);
    }
  }

  /** Less work than this since the last step is done again, which repeats its digits exactly. */
  private static final double WORTH_KEEPING = 5;

  private static final int MOST_UNDER_WAY = 8;

  private final RunFolder folder;
  private final double intervalSeconds;
  private final RunObserver progress;
  private final WaypointFiles.Earlier leftByEarlierProcess;
  private final Thread onSignal = new Thread(this::stop, "checkpoint");
  private long lastSaved = System.nanoTime();
  private long lastStep = System.nanoTime();
  private @Nullable Supplier<Checkpoint> unsaved;

  /** What writes the latest point of each piece of work since the last step, the oldest first. */
  private final Map<Waypoints.Trail, Runnable> underWay = new LinkedHashMap<>();

  Checkpointer(RunFolder folder, double intervalSeconds, RunObserver progress) {
    this.folder = folder;
    this.intervalSeconds = intervalSeconds;
    this.progress = progress;
    this.leftByEarlierProcess = folder.waypoints().earlier();
    try {
      Runtime.getRuntime().addShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      throw new Stopping(e);
    }
  }

  @Override
  public void activity(String description) {
    progress.activity(description);
  }

  @Override
  public void status(String description) {
    progress.status(description);
  }

  @Override
  public synchronized void stepped(RunState run, Session session, int stepsLeft) {
    underWay.clear();
    leftByEarlierProcess.clear();
    lastStep = System.nanoTime();
    RunState copy = run.copy();
    unsaved = () -> new Checkpoint(copy, session.environment().state(), session.tensors());
    if (secondsSince(lastSaved) >= intervalSeconds) {
      save();
    }
    progress.stepped(run, session, stepsLeft);
  }

  @Override
  public synchronized void failed(RunState run, Ipeps lastGood) {
    StateFile.write(folder.state(), lastGood);
    folder.saveHistory(run.rows());
  }

  @Override
  public Waypoints waypoints() {
    return (task, from) ->
        new Waypoints.Trail() {
          @Override
          public Optional<Waypoints.Point> last() {
            return leftByEarlierProcess.take(task, from);
          }

          @Override
          public void reached(Waypoints.Point point) {
            hold(this, () -> folder.waypoints().write(task, from, point));
          }

          @Override
          public void report(String status) {
            progress.status(status);
          }
        };
  }

  private synchronized void hold(Waypoints.Trail trail, Runnable writing) {
    underWay.remove(trail);
    underWay.put(trail, writing);
    if (underWay.size() > MOST_UNDER_WAY) {
      underWay.remove(underWay.keySet().iterator().next());
    }
    if (secondsSince(lastSaved) >= intervalSeconds) {
      saveWaypoints();
    }
  }

  private void saveWaypoints() {
    if (!underWay.isEmpty() && secondsSince(lastStep) >= WORTH_KEEPING) {
      saveLastStep();
      underWay.values().forEach(Runnable::run);
      underWay.clear();
      lastSaved = System.nanoTime();
    }
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) * 1e-9;
  }

  @Override
  public Notebook notebook(Ipeps state) {
    return new NotebookFile(folder.notebook(), state, this::saveLastStep);
  }

  private synchronized void saveLastStep() {
    if (unsaved != null) {
      save();
    }
  }

  /** Stores the finished run, after which there is nothing to resume. */
  synchronized void finish(Outcome outcome) {
    folder.save(outcome);
    AtomicFiles.delete(folder.error());
    unsaved = null;
    underWay.clear();
  }

  /** Keeps what a failure of another kind, such as a lack of memory, would otherwise lose. */
  @Override
  public void close() {
    stop();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      LOG.debug("The process is ending already");
    }
  }

  private synchronized void stop() {
    try {
      if (unsaved != null) {
        save();
        LOG.info("Wrote {}; the same command resumes from it", folder.checkpoint());
      }
      saveWaypoints();
    } catch (UncheckedIOException e) {
      LOG.warn("No new checkpoint: {}", e.getMessage());
    }
  }

  private void save() {
    Checkpoint checkpoint = requireNonNull(unsaved).get();
    unsaved = null;
    CheckpointFile.write(folder.checkpoint(), checkpoint);
    folder.waypoints().clear();
    folder.saveHistory(checkpoint.run().rows());
    lastSaved = System.nanoTime();
  }
}
