package org.jpeps.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jpeps.api.environment.Densities;
import org.jpeps.api.environment.EnvironmentScheme;
import org.jpeps.api.environment.LocalValues;
import org.jpeps.api.model.InitialState;
import org.jpeps.api.state.Ipeps;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.io.Json;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;

/** Times CTM sweeps of a simple-update state on one thread, and prints the figures as JSON. */
public final class SweepBenchmark {
  /**
   * One case's figures.
   *
   * @param seconds the median of a sweep at full χ
   * @param tensorMegabytes the workspace and what is alive on the heap, after the sweeps
   * @param peakMegabytes the process's resident high-water mark, the JVM and its garbage included
   */
  record Figures(
      double seconds, int chi, double energy, double tensorMegabytes, double peakMegabytes) {}

  private SweepBenchmark() {}

  /** Takes HOCON, and the seconds for which to repeat the search; the last one is reported. */
  public static void main(String[] arguments) {
    Experiment experiment =
        Experiment.plan(
            Configuration.ofText(
                "state.initial.simple-update { order = neel, max-steps = 60 }, update.type = simple, environment.max-sweeps = 8\n"
                    + arguments[0]),
            Catalog.load(SweepBenchmark.class.getClassLoader()));
    try (Runner runner = new Runner(experiment, 1)) {
      Setup setup = runner.setups().get(0);
      Ipeps state = setup.wiring().get(InitialState.class).prepare(setup.hamiltonian());
      double idle = megabytesInUse();
      long end = System.nanoTime() + (long) (1e9 * Double.parseDouble(arguments[1]));
      EnvironmentScheme.Solution found = setup.scheme().converge(state);
      while (System.nanoTime() < end) {
        found = setup.scheme().converge(state);
      }
      double used = megabytesInUse() - idle;
      double energy =
          new LocalValues(
                  setup.hamiltonian(), found.environment(), setup.wiring().get(Densities.class))
              .energyPerSite();
      System.out.println(
          Json.writeCompact(
              new Figures(
                  requireNonNull(found.convergence().secondsPerSweep()),
                  found.convergence().chi(),
                  energy,
                  used,
                  StepBenchmark.peakMegabytes())));
    }
  }

  private static double megabytesInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    // Another thread frees the blocks that were collected.
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(300));
    long direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
    return (direct + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()) / 0x1p20;
  }
}
