package org.jpeps.benchmarks;

import java.util.concurrent.atomic.AtomicInteger;
import org.jpeps.api.PhaseTimer;
import org.jpeps.api.environment.Environment;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.update.Minimiser;
import org.jpeps.launcher.internal.config.Configuration;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.run.Ledger;
import org.jpeps.launcher.internal.run.RunObserver;
import org.jpeps.launcher.internal.run.Runner;
import org.jpeps.launcher.internal.run.Setup;

/** Times a variational run on one thread, from the default start to a target energy. */
public final class DescentBenchmark {
  /**
   * What a descent took, in seconds.
   *
   * @param perGradient the mean for an energy with its gradient, environment and failed trials
   *     included
   * @param toTarget from before the start is sought, audits and history included; NaN if never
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
              public void stepped(Ledger ledger, Environment environment, int stepsLeft) {
                gradients.set(((Minimiser) setup.update()).progress(environment).gradients());
                if (ledger.lastRow().energyPerSite() <= target) {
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
