package org.jpeps.benchmarks;

import java.util.Collections;
import java.util.SplittableRandom;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Backend;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.jpeps.runtime.internal.config.Configuration;
import org.jpeps.runtime.internal.config.Experiment;
import org.jpeps.runtime.internal.run.Runner;
import org.jpeps.runtime.internal.wiring.Catalog;

/** The machine's yardstick: large real matrix products, one on each thread. */
final class Dgemm {
  private static final int SIZE = 2048;
  private static final int REPEATS = 6;

  private Dgemm() {}

  /** The algebra of a run with the default backend and one thread. */
  static TensorAlgebra algebra() {
    return ofRun(TensorAlgebra.class);
  }

  static Backend backend() {
    return ofRun(Backend.class);
  }

  private static <T> T ofRun(Class<T> service) {
    Configuration any = Configuration.ofText("model.type = ising, state.D = 2");
    try (Runner runner =
        new Runner(Experiment.plan(any, Catalog.load(Dgemm.class.getClassLoader())), 1)) {
      return runner.setups().get(0).wiring().get(service);
    }
  }

  /** The best of several rounds. */
  static double gigaflops(int threads) {
    TensorAlgebra algebra = algebra();
    double best = 0;
    try (Workers workers = new Workers(threads);
        Scratch operands = algebra.scratch()) {
      Tensor matrix =
          operands.contract("ij -> ij", Tensor.random(new SplittableRandom(1), false, SIZE, SIZE));
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        try (Scratch results = algebra.scratch()) {
          long start = System.nanoTime();
          workers.map(
              Collections.nCopies(threads, matrix),
              each -> results.contract("ij, jk -> ik", each, each));
          best = Math.max(best, 2 * Math.pow(SIZE, 3) * threads / (System.nanoTime() - start));
        }
      }
    }
    return best;
  }
}
