package org.jpeps.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.jpeps.api.Workers;
import org.jpeps.api.internal.Catalog;
import org.jpeps.api.internal.Wiring;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.launcher.internal.config.Configuration;
import org.jpeps.launcher.internal.config.Experiment;
import org.jpeps.launcher.internal.run.RunObserver;
import org.jpeps.launcher.internal.run.Runner;

/** Times fast-full-update steps of the Heisenberg model beside a large matrix product. */
public final class StepBenchmark {
  private StepBenchmark() {}

  /** Takes D and χ. */
  public static void main(String[] arguments) {
    int threads = Runtime.getRuntime().availableProcessors();
    String config =
        "model.type = heisenberg, state.D = %s, environment.chi = %s, evolution { tau = 0.05, steps = 30 }"
            .formatted(arguments[0], arguments[1]);
    Experiment experiment =
        Experiment.plan(
            Configuration.ofText(config), Catalog.load(StepBenchmark.class.getClassLoader()));
    try (Runner runner = new Runner(experiment, threads, report -> {})) {
      Wiring wiring = runner.setups().get(0).wiring();
      double seconds =
          requireNonNull(runner.run(new RunObserver() {}).result().timing().secondsPerStep());
      double rate = Dgemm.gigaflops(wiring.get(TensorAlgebra.class), wiring.get(Workers.class));
      System.out.printf(
          Locale.ROOT,
          "%s: %.3f s a step, dgemm %.0f GFLOP/s, so %.1f GFLOP's worth%n",
          wiring.get(Backend.class).name(),
          seconds,
          rate,
          seconds * rate);
    }
  }
}
