package org.jpeps.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jpeps.api.Workers;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;

/** The machine's yardstick: large real matrix products, one on each thread. */
final class Dgemm {
  private static final int SIZE = 2048;
  private static final int REPEATS = 5;

  private Dgemm() {}

  /** The best of several rounds. */
  static double gigaflops(TensorAlgebra algebra, Workers workers) {
    List<Integer> threads = IntStream.range(0, workers.threads()).boxed().toList();
    double best = 0;
    try (Scratch operands = algebra.scratch()) {
      Tensor matrix =
          operands.contract("ij -> ij", Tensor.random(new SplittableRandom(1), false, SIZE, SIZE));
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        try (Scratch results = algebra.scratch()) {
          long start = System.nanoTime();
          workers.map(threads, thread -> results.contract("ij, jk -> ik", matrix, matrix));
          best =
              Math.max(best, 2 * Math.pow(SIZE, 3) * threads.size() / (System.nanoTime() - start));
        }
      }
    }
    return best;
  }
}
