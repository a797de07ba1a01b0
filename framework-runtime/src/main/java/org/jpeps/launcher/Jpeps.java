package org.jpeps.launcher;

import com.typesafe.config.Config;
import org.jpeps.api.BadInputException;
import org.jpeps.api.NumericalException;
import org.jpeps.api.update.UpdateListener;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.Computation;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.wiring.Catalog;

/**
 * Runs experiments from Java, with the plugins on the class path. Instances are immutable, runs
 * share nothing, and no files are written.
 *
 * <pre>{@code
 * Outcome outcome = new Jpeps().run("model.type = heisenberg, state.D = 2");
 * double energy = outcome.result().energyPerSite();
 * }</pre>
 */
public final class Jpeps {
  private final Catalog catalog;
  private final int threads;
  private final UpdateListener listener;

  /** Uses every processor, and the plugins that the thread's context class loader sees. */
  public Jpeps() {
    this(
        Catalog.load(Thread.currentThread().getContextClassLoader()),
        Runtime.getRuntime().availableProcessors(),
        report -> {});
  }

  private Jpeps(Catalog catalog, int threads, UpdateListener listener) {
    this.catalog = catalog;
    this.threads = threads;
    this.listener = listener;
  }

  /** A copy that uses at most this many threads. */
  public Jpeps withThreads(int count) {
    return new Jpeps(catalog, count, listener);
  }

  /** A copy that reports every gate to this listener, in place of any earlier one. */
  public Jpeps withListener(UpdateListener gateListener) {
    return new Jpeps(catalog, threads, gateListener);
  }

  /** Runs the experiment that a HOCON text describes; see {@link #run(Config)}. */
  public Outcome run(String hocon) {
    return run(Configuration.ofText(hocon));
  }

  /**
   * Runs one experiment, with all its stages.
   *
   * @throws BadInputException before any work, if the configuration is at fault
   * @throws NumericalException if a step fails; the message names it
   */
  public Outcome run(Config config) {
    return run(Configuration.of(config));
  }

  private Outcome run(Configuration configuration) {
    try (Computation computation =
        Computation.of(Experiment.plan(configuration, catalog), threads, listener)) {
      computation.memory(threads).checkMeasurementsFitHere();
      return computation.run(new RunObserver() {});
    }
  }
}
