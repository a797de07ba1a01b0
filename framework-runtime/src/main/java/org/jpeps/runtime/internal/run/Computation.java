package org.jpeps.runtime.internal.run;

import java.util.List;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.launcher.Outcome;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.config.Stage;
import org.jpeps.runtime.internal.setup.Memory;

/** One experiment, constructed and checked: the stages of a quantum state, or a classical model. */
public interface Computation extends AutoCloseable {
  /**
   * Constructs and checks every stage, but does no work.
   *
   * @throws org.jpeps.api.BadInputException if the plugins refuse the experiment
   */
  static Computation of(Experiment experiment, int threads, UpdateListener listener) {
    return experiment.stages().stream().anyMatch(Stage::isClassical)
        ? new ClassicalRun(experiment, threads)
        : new Runner(experiment, threads, listener);
  }

  /** Likewise for a run whose gates only the run state hears of. */
  static Computation of(Experiment experiment, int threads) {
    return of(experiment, threads, report -> {});
  }

  /** What it needs on so many threads. */
  Memory memory(int threads);

  /** What it will do, as {@code check} prints that. */
  List<String> plan();

  Outcome run(RunObserver observer);

  /** Goes on from a checkpoint of this same experiment. */
  Outcome resume(Checkpoint checkpoint, RunObserver observer);

  @Override
  void close();
}
