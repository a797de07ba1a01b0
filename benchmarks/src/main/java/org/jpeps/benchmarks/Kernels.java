package org.jpeps.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.jpeps.api.tensor.Qr;
import org.jpeps.api.tensor.Scratch;
import org.jpeps.api.tensor.Svd;
import org.jpeps.api.tensor.Tensor;
import org.jpeps.api.tensor.TensorAlgebra;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The single operations that a step consists of, on one thread and at χ = 10 D. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
  @Param({"3", "5"})
  int bondDimension;

  private final TensorAlgebra algebra = Dgemm.algebra();
  private Tensor edge = Tensor.zeros();
  private Tensor ket = Tensor.zeros();

  /** Called by JMH. */
  public Kernels() {}

  @Setup
  public void fill() {
    RandomGenerator random = new SplittableRandom(1);
    int d = bondDimension;
    edge = Tensor.random(random, false, 10 * d, d, d, 10 * d);
    ket = Tensor.random(random, false, 2, d, d, d, d);
  }

  @Benchmark
  public int enlargedCorner() {
    try (Scratch scratch = algebra.scratch()) {
      return scratch
          .contract("ilLa, auUo, suldr, sULDR -> (idD)(Rro)", edge, edge, ket, ket)
          .size();
    }
  }

  @Benchmark
  public Tensor projectedEdge() {
    return algebra.contract("idDa, alLb, suldr, sULDR, buUo -> irRo", edge, edge, ket, ket, edge);
  }

  @Benchmark
  public Qr tallQr() {
    return algebra.qr(edge.reshape(-1, edge.dimension(0)));
  }

  @Benchmark
  public Svd wideSvd() {
    return algebra.svd(edge.reshape(edge.dimension(0), -1));
  }
}
