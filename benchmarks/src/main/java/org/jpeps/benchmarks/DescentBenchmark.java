package org.jpeps.benchmarks;

import java.util.concurrent.atomic.AtomicInteger;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.update.Minimiser;
import org.jpeps.api.update.Session;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.RunObserver;
import org.jpeps.runtime.internal.run.RunState;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.setup.Setup;
import org.jpeps.runtime.internal.wiring.Catalog;

/** Times a variational run on one thread, from the default start to a target energy. */
public final class DescentBenchmark {
  /**
   * What a descent took, in seconds.
   *
   * @param perGradient the mean for an energy with its gradient, environment and failed trials
   *     included
   * @param toTarget from before the start is sought, checks and history included; NaN if never
   * @param peakMegabytes the process's resident high-water mark
   */
  public record Figures(double perGradient, double toTarget, double peakMegabytes) {}

  /** Ends a run at its target. */
  private static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private DescentBenchmark() {}

  /** Takes HOCON, the target, and how many times to run; the last run is reported. */
  public static void main(String[] arguments) {
    Experiment experiment =
        Experiment.plan(
            Configuration.ofText(
                "model.type = heisenberg, update.type = variational\n" + arguments[0]),
            Catalog.load(DescentBenchmark.class.getClassLoader()));
    for (int run = 0; run < Integer.parseInt(arguments[2]); run++) {
      Figures figures = measure(experiment, Double.parseDouble(arguments[1]));
      System.out.println(
          figures.perGradient() + " " + figures.toTarget() + " " + figures.peakMegabytes());
    }
  }

  private static Figures measure(Experiment experiment, double target) {
    try (Runner runner = new Runner(experiment, 1)) {
      Setup setup = runner.setups().get(0);
      AtomicInteger gradients = new AtomicInteger();
      long start = System.nanoTime();
      double seconds = Double.NaN;
      try {
        runner.run(
            new RunObserver() {
              @Override
              public void stepped(RunState run, Session session, int stepsLeft) {
                gradients.set(session.progress().orElseThrow().gradients());
                if (run.lastRow().energyPerSite() <= target) {
                  throw new Reached();
                }
              }
            });
      } catch (Reached reached) {
        seconds = (System.nanoTime() - start) * 1e-9;
      }
      double working =
          setup
              .wiring()
              .get(PhaseTimer.class)
              .seconds()
              .getOrDefault(Minimiser.Progress.PHASE, Double.NaN);
      return new Figures(working / gradients.get(), seconds, StepBenchmark.peakMegabytes());
    }
  }
}
